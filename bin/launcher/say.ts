export const say = (step: string): void => console.log(`• ${step}`);
