import { OutOfPatience } from "../../../lib/platform/chain/patient-asker.ts";

export type Limit = {
  /** The most that the node accepted: 0 if it accepted nothing. */
  value: number;
  /** True if that is all that was asked, so that no limit was met. */
  isWhole: boolean;
  /** Its refusal of the least that it refused. */
  refusal?: unknown;
};

/** Limits are small beside a chain's length, so the search climbs from below before it halves. */
const CLIMB = 10;

/** The largest size up to `most` for which `attempt` succeeds. It may fall short by the share `tolerance`. */
export async function findLimit(
  most: number,
  tolerance: number,
  attempt: (size: number) => Promise<unknown>,
): Promise<Limit> {
  let [accepted, refused] = [0, most + 1];
  let refusal: unknown;
  for (let size = most; refused - accepted > Math.max(1, accepted * tolerance); ) {
    try {
      await attempt(size);
      accepted = size;
    } catch (error) {
      if (error instanceof OutOfPatience) throw error;
      [refused, refusal] = [size, error];
    }
    size = Math.min(Math.max(1, accepted * CLIMB), Math.floor((accepted + refused) / 2));
  }
  return { value: accepted, isWhole: accepted === most, refusal };
}
