"use client";

import { ConsentDialog } from "@/components/wallets/consent-dialog.tsx";
import "@rainbow-me/rainbowkit/styles.css";
import { darkTheme, lightTheme, RainbowKitProvider } from "@rainbow-me/rainbowkit";
import { type ReactNode, useState } from "react";
import { type Config, WagmiProvider } from "wagmi";
import { useSettings } from "@/components/data/settings.ts";
import { LoginProvider } from "./login-provider.tsx";
import { wagmiConfig } from "./wagmi-config.ts";

function withAppColours(base: typeof lightTheme): ReturnType<typeof lightTheme> {
  const theme = base({ accentColor: "var(--color-accent)", borderRadius: "medium" });
  const colors = { modalBackground: "var(--color-surface)", modalTextSecondary: "var(--color-muted)" };
  return { ...theme, colors: { ...theme.colors, ...colors }, fonts: { body: "var(--font-sans)" } };
}

const theme = { lightMode: withAppColours(lightTheme), darkMode: withAppColours(darkTheme) };

/** The config outlives a move between layouts, so that the visitor's wallet stays connected. */
let sharedConfig: Config | undefined;

export function WalletProvider({ children }: { children: ReactNode }): ReactNode {
  const settings = useSettings();
  const [config] = useState(() => {
    if (typeof window === "undefined") return wagmiConfig(settings);
    sharedConfig ??= wagmiConfig(settings);
    return sharedConfig;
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
