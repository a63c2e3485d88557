CREATE TABLE "payments" (
	"position" bigserial PRIMARY KEY NOT NULL,
	"id" text NOT NULL,
	"binding" text NOT NULL,
	"relay_id" text NOT NULL,
	"chain_id" bigint NOT NULL,
	"asset" text NOT NULL,
	"symbol" text NOT NULL,
	"decimals" integer NOT NULL,
	"amount" numeric(78, 0) NOT NULL,
	"payer" text NOT NULL,
	"pay_to" text NOT NULL,
	"resource" text NOT NULL,
	"paywall" text,
	"turn" text,
	"turn_ends_at" bigint NOT NULL,
	"deliveries" integer DEFAULT 0 NOT NULL,
	"first_delivered_at" bigint,
	"settled_at" bigint,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "payments_id_unique" UNIQUE("id")
);
--> statement-breakpoint
CREATE TABLE "paywalls" (
	"slug" text PRIMARY KEY NOT NULL,
	"title" text NOT NULL,
	"description" text NOT NULL,
	"asset" jsonb NOT NULL,
	"amount" numeric(78, 0) NOT NULL,
	"pay_to" text NOT NULL,
	"text" text,
	"file" jsonb,
	"paused" boolean DEFAULT false NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE INDEX "payments_turn_index" ON "payments" USING btree ("turn") WHERE turn is not null;--> statement-breakpoint
CREATE INDEX "payments_created_at_index" ON "payments" USING btree ("created_at") WHERE settled_at is null;