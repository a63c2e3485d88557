ALTER TABLE "vrf_subscriptions" DROP CONSTRAINT "vrf_subscriptions_chain_id_coordinator_id_pk";--> statement-breakpoint
ALTER TABLE "vrf_subscriptions" ADD CONSTRAINT "vrf_subscriptions_chain_id_coordinator_id_creator_pk" PRIMARY KEY("chain_id","coordinator","id","creator");--> statement-breakpoint
ALTER TABLE "held_pins" ADD COLUMN "cid" text;--> statement-breakpoint
ALTER TABLE "held_pins" ADD COLUMN "mismatch" text;--> statement-breakpoint
ALTER TABLE "held_pins" ADD COLUMN "retry_at" bigint DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "vrf_requests" ADD COLUMN "pays_in_link" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "vrf_requests" ADD COLUMN "requested_at" bigint;