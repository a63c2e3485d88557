// next.config.js puts this empty module in place of the wallet SDKs that this app never loads.
export {};
