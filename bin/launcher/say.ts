/** Prints one line of progress to the terminal. */
export const say = (step: string): void => console.log(`• ${step}`);
