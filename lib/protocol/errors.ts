/** Every error code of the API, with the HTTP status that it decides. */
const errorStatus = {
  invalid_json: 400,
  invalid_request: 400,
  unauthorized: 401,
  login_refused: 401,
  payment_not_possible: 402,
  forbidden: 403,
  wrong_origin: 403,
  policy_denied: 403,
  not_eligible: 403,
  not_sponsored: 403,
  not_found: 404,
  already_exists: 409,
  idempotency_conflict: 409,
  campaign_closed: 409,
  paywall_paused: 409,
  not_followed: 409,
  quota_reached: 409,
  budget_exhausted: 409,
  authorization_spent: 409,
  transaction_pending: 409,
  too_large: 413,
  unknown_chain: 422,
  unsupported_contract: 422,
  first_block_unknown: 422,
  invalid_amount: 422,
  too_many_decimals: 422,
  private_address: 422,
  invalid_window: 422,
  invalid_list: 422,
  invalid_file: 422,
  signer_not_allowed: 422,
  signer_budget_exceeded: 422,
  supply_cap_exceeded: 422,
  transaction_failed: 422,
  invalid_signature: 422,
  authorization_expired: 422,
  authorization_not_yet_valid: 422,
  insufficient_balance: 422,
  voucher_has_price: 422,
  simulation_failed: 422,
  wallet_limit_reached: 429,
  gas_budget_exhausted: 429,
  rate_limited: 429,
  internal_error: 500,
  chain_unavailable: 503,
  database_unavailable: 503,
  host_unavailable: 503,
  settlement_pending: 503,
  storage_unavailable: 503,
  not_ready: 503,
} as const;

export type ErrorCode = keyof typeof errorStatus;

export type ErrorBody = { error: { code: ErrorCode; message: string; details?: unknown } };

/** An error that is safe to show: its message names the value and the cure. */
export class AppError extends Error {
  override readonly name = "AppError";
  readonly code: ErrorCode;
  readonly details: unknown;

  /** `options.cause` is for logs and debuggers. It can hold secrets, so `toBody` leaves it out. */
  constructor(code: ErrorCode, message: string, details?: unknown, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
    this.details = details;
  }

  get status(): number {
    return errorStatus[this.code];
  }

  get headers(): Record<string, string> {
    const { retryAfter } = (this.details ?? {}) as { retryAfter?: number };
    return retryAfter === undefined ? {} : { "retry-after": String(retryAfter) };
  }

  toBody(): ErrorBody {
    return { error: { code: this.code, message: this.message, details: this.details } };
  }

  /** The launcher and each of Next's bundles hold their own copy of this class, so `instanceof` goes by name. */
  static override [Symbol.hasInstance](value: unknown): value is AppError {
    return value instanceof Error && value.name === "AppError";
  }
}

/** Runs `attempt`, and returns an `AppError` instead of throwing it, so that one bad item does not stop the rest. */
export function catchAppError<Value>(attempt: () => Value): Value | AppError {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof AppError) return error;
    throw error;
  }
}

/** Shortens someone's input so that it can be quoted in a message. */
export function quote(text: string): string {
  return `"${text.length > 80 ? `${text.slice(0, 77)}…` : text}"`;
}

/** Throws `invalid_request`. Unlike a `throw` statement, it can be used inside an expression. */
export function throwInvalidRequest(message: string, options?: { cause?: unknown }): never {
  throw new AppError("invalid_request", message, undefined, options);
}
