import { causesOf } from "../../protocol/causes.ts";
import { type CertificateFault, certificateFault } from "../config/certificate-fault.ts";

const CERTIFICATE_ADVICE: Record<CertificateFault, string> = {
  "unknown authority":
    "Its certificate is from an authority that this machine does not know. Download your host's CA certificate, " +
    "and end the URL with ?sslmode=verify-full&sslrootcert=/path/to/ca.crt. To encrypt without checking who " +
    "answers, as psql does for sslmode=require, end it with ?sslmode=no-verify.",
  "wrong name":
    "Its certificate is for another host name. Connect by the name on the certificate. To check the authority " +
    "alone, end the URL with ?uselibpqcompat=true&sslmode=verify-ca&sslrootcert=/path/to/ca.crt.",
  "out of date":
    "Its certificate, or the one in sslrootcert, has expired or is not yet valid. Check this machine's clock, " +
    "then renew the certificate or download your host's current CA certificate.",
};

/** The patterns match the messages of pg, of PostgreSQL and of the poolers that hosts put in front of it. */
const ADVICE_BY_MESSAGE: [RegExp, string][] = [
  [/does not support SSL/, "It has TLS turned off. Turn it on, or end the URL with ?sslmode=disable."],
  [
    /no encryption|SSL off|(SSL|TLS)[\w /]* required|connection is insecure/i,
    "It may take only encrypted connections. End the URL with ?sslmode=verify-full.",
  ],
  [
    /client certificate/,
    "It asks for a client certificate. Add sslcert=/path/to/client.crt and sslkey=/path/to/client.key to the URL.",
  ],
  [
    /ENOENT.* 'system'/,
    "Leave sslrootcert=system out: sslmode=verify-full alone trusts the public authorities.",
  ],
  [
    /^E[A-Z]+: /,
    "The URL's sslrootcert, sslcert and sslkey must each be the path of a file that can be read.",
  ],
];

/** Returns advice for a connection that failed because of TLS, or undefined for any other failure. */
export function connectionAdvice(error: unknown): string | undefined {
  const fault = certificateFault(error);
  if (fault) return CERTIFICATE_ADVICE[fault];
  const message = String(causesOf(error).at(-1)?.message);
  return ADVICE_BY_MESSAGE.find(([pattern]) => pattern.test(message))?.[1];
}
