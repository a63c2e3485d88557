"use client";

import type { ReactNode } from "react";
import { z } from "zod";
import { useApi } from "@/components/data/api.ts";
import { useSettings } from "@/components/data/settings.ts";
import { TextareaField, TextField } from "@/components/ui/fields.tsx";
import { FieldRow } from "@/components/ui/form.tsx";
import { ErrorNotice, Notice } from "@/components/ui/notice.tsx";
import { Skeleton } from "@/components/ui/skeleton.tsx";
import { nameValueLines, splitList, validateWith } from "@/components/ui/text-schemas.ts";
import { endpointLogin, headers, oidcLogin, origins } from "@/lib/protocol/api/wallets.ts";
import { CALLBACK_PATH } from "./open-login.ts";
import { RemoveDialog, SettingsCard } from "./settings-card.tsx";
import { TryDialog } from "./try-dialog.tsx";

const endpointSchema = endpointLogin.extend({
  headers: nameValueLines.transform(validateWith(headers)).optional(),
});
const originSchema = z.object({
  origins: z.string().transform(splitList).transform(validateWith(origins)).default([]),
});

export function LoginSettingsView(): ReactNode {
  const { data, error } = useApi("GET /api/v1/logins", {});
  const callback = useSettings().url + CALLBACK_PATH;
  if (!data) return error ? <ErrorNotice error={error} /> : <Skeleton />;

  const { oidc, endpoint, wallets } = data;
  const { headerNames = [], ...endpointValues } = endpoint ?? {};
  return (
    <>
      <Notice>{`These wallets are custodial: this server holds their keys, and whoever controls a login controls its wallets. So far there ${wallets === 1 ? "is 1" : `are ${wallets.toLocaleString("en-US")}`}.`}</Notice>
      <SettingsCard
        key={`oidc ${Boolean(oidc)}`}
        title="OpenID Connect"
        description="The user shows an ID token. Their wallet belongs to its issuer and sub."
        schema={oidcLogin}
        values={oidc ?? {}}
        toChange={(values) => ({ oidc: values })}
        actions={
          oidc && (
            <>
              <TryDialog strategy="jwt" login={oidc} />
              <RemoveDialog name={oidc.name} change={{ oidc: null }} />
            </>
          )
        }
      >
        <FieldRow>
          <TextField name="name" label="Name" hint="Shown in the connect dialog." />
          <TextField name="audience" label="Audience" hint="The token's aud, which is your client id." />
        </FieldRow>
        <TextField
          name="issuer"
          label="Issuer"
          hint="The token's iss. Under another issuer, users get other wallets."
        />
        <TextField name="jwksUrl" label="JWKS URL" inputMode="url" />
        <TextField
          name="loginUrl"
          label="Authorization URL"
          inputMode="url"
          optional
          hint={`For the connect dialog. Allow the response type id_token, and the redirect ${callback}`}
        />
      </SettingsCard>
      <SettingsCard
        key={`endpoint ${Boolean(endpoint)}`}
        title="Auth endpoint"
        description="This server posts { payload } to yours, which answers { userId, email?, exp? }."
        schema={endpointSchema}
        values={endpointValues}
        toChange={(values) => ({ endpoint: values })}
        actions={
          endpoint && (
            <>
              <TryDialog strategy="auth_endpoint" login={endpoint} />
              <RemoveDialog name={endpoint.name} change={{ endpoint: null }} />
            </>
          )
        }
      >
        <TextField name="name" label="Name" hint="Shown in the connect dialog." />
        <TextField
          name="url"
          label="Endpoint URL"
          inputMode="url"
          hint="Whatever answers here can open the wallet of any userId."
        />
        <TextareaField
          name="headers"
          label="Headers"
          optional
          hint={`One name: value to a line.${headerNames.length > 0 ? ` Leave it blank to keep ${headerNames.join(", ")}.` : ""}`}
        />
        <TextField
          name="loginUrl"
          label="Login page"
          inputMode="url"
          optional
          hint={`For the connect dialog. It gets a state, and returns to ${callback}#payload=…&state=…`}
        />
      </SettingsCard>
      <SettingsCard
        title="Your apps"
        description="Pages on these origins may call the API, and log users in with the SDK."
        schema={originSchema}
        values={{ origins: data.origins.join("\n") }}
        toChange={(values) => values}
      >
        <TextareaField
          name="origins"
          label="Origins"
          optional
          hint="One to a line, such as https://play.example.com"
        />
      </SettingsCard>
    </>
  );
}
