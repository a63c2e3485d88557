import { causesOf } from "../../protocol/causes.ts";

export type CertificateFault = "unknown authority" | "wrong name" | "out of date";

/** The keys are the error codes of Node's TLS. */
const FAULTS: Record<string, CertificateFault> = {
  DEPTH_ZERO_SELF_SIGNED_CERT: "unknown authority",
  SELF_SIGNED_CERT_IN_CHAIN: "unknown authority",
  UNABLE_TO_GET_ISSUER_CERT: "unknown authority",
  UNABLE_TO_GET_ISSUER_CERT_LOCALLY: "unknown authority",
  UNABLE_TO_VERIFY_LEAF_SIGNATURE: "unknown authority",
  CERT_SIGNATURE_FAILURE: "unknown authority",
  ERR_TLS_CERT_ALTNAME_INVALID: "wrong name",
  CERT_HAS_EXPIRED: "out of date",
  CERT_NOT_YET_VALID: "out of date",
};

export function certificateFault(error: unknown): CertificateFault | undefined {
  return causesOf(error)
    .map(({ code }) => FAULTS[String(code)])
    .find(Boolean);
}
