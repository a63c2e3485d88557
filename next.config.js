const emptyModule = "./components/web3/empty-module.ts";

/** @type {import("next").NextConfig} */
export default {
  poweredByHeader: false,
  devIndicators: false,
  agentRules: false,
  // `tsc` checks the types, apart from the build.
  typescript: { ignoreBuildErrors: true },
  experimental: {
    turbopackFileSystemCacheForBuild: false,
    // Otherwise every build and every start in development asks the registry for advisories.
    agentUpgrade: false,
  },
  turbopack: {
    root: import.meta.dirname,
    // Wallet SDKs that wagmi and WalletConnect can load and this app never does.
    resolveAlias: { "@base-org/account": emptyModule, "@reown/appkit/core": emptyModule },
  },
  headers: async () => [
    {
      // A payment carries no cookie, so any site's page may make one.
      source: "/api/paid/:slug",
      headers: ["Allow-Origin", "Allow-Headers", "Expose-Headers"].map((name) => ({
        key: `Access-Control-${name}`,
        value: "*",
      })),
    },
    {
      source: "/:path*",
      headers: [
        { key: "X-Content-Type-Options", value: "nosniff" },
        { key: "X-Frame-Options", value: "DENY" },
        { key: "Referrer-Policy", value: "same-origin" },
      ],
    },
  ],
};
