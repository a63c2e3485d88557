ALTER TABLE "relays" ADD COLUMN "target" text;--> statement-breakpoint
ALTER TABLE "payments" ADD COLUMN "identifier" text;--> statement-breakpoint
ALTER TABLE "payments" ADD COLUMN "fingerprint" text;--> statement-breakpoint
CREATE INDEX "payments_identifier_index" ON "payments" USING btree ("identifier") WHERE identifier is not null;