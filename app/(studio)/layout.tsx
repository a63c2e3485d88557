export { StudioFrame as default } from "@/components/shell/studio-frame.tsx";
