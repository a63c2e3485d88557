CREATE TABLE "saved_contracts" (
	"shown_to" text NOT NULL,
	"chain_id" bigint NOT NULL,
	"address" text NOT NULL,
	"name" text NOT NULL,
	"abi" jsonb NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "saved_contracts_shown_to_chain_id_address_pk" PRIMARY KEY("shown_to","chain_id","address")
);
