export { WalletFrame as default } from "@/components/shell/wallet-frame.tsx";
