"use client";

import { ConsentDialog } from "@/components/logins/consent-dialog.tsx";
import "@rainbow-me/rainbowkit/styles.css";
import { darkTheme, lightTheme, RainbowKitProvider } from "@rainbow-me/rainbowkit";
import { type ReactNode, useState } from "react";
import { type Config, WagmiProvider } from "wagmi";
import { useSettings } from "@/components/data/settings.ts";
import { LoginProvider } from "./login-provider.tsx";
import { wagmiConfig } from "./wagmi-config.ts";

function inOurColours(base: typeof lightTheme): ReturnType<typeof lightTheme> {
  const theme = base({ accentColor: "var(--color-accent)", borderRadius: "medium" });
  const colors = { modalBackground: "var(--color-surface)", modalTextSecondary: "var(--color-muted)" };
  return { ...theme, colors: { ...theme.colors, ...colors }, fonts: { body: "var(--font-sans)" } };
}

const theme = { lightMode: inOurColours(lightTheme), darkMode: inOurColours(darkTheme) };

/** Kept while the visitor moves between frames, so that their wallet stays connected. */
let shared: Config | undefined;

export function WalletProvider({ children }: { children: ReactNode }): ReactNode {
  const settings = useSettings();
  const [config] = useState(() => {
    if (typeof window === "undefined") return wagmiConfig(settings);
    shared ??= wagmiConfig(settings);
    return shared;
  });
  return (
    <WagmiProvider config={config}>
      <LoginProvider>
        <RainbowKitProvider
          theme={theme}
          modalSize="compact"
          locale="en-US"
          appInfo={{ appName: "Countersign" }}
        >
          {children}
          <ConsentDialog />
        </RainbowKitProvider>
      </LoginProvider>
    </WagmiProvider>
  );
}
