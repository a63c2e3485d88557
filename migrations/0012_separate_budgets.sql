ALTER TABLE "relays" ADD COLUMN "budget" text DEFAULT 'open' NOT NULL;--> statement-breakpoint
ALTER TABLE "payments" ADD COLUMN "awaits_gas" boolean DEFAULT false NOT NULL;