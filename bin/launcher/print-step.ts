/** Prints one line of progress to the terminal. */
export const printStep = (step: string): void => console.log(`• ${step}`);
