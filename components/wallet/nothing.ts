// Stands in for wallet SDKs that are never loaded. See next.config.js.
export {};
