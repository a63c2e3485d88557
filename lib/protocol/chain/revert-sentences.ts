type Arguments = {
  amount(index: number): string;
  time(index: number): string;
  address(index: number): string;
  text(index: number): string;
};

/** What each of our contracts' errors means to a person. An error that is not here is shown by its name. */
export const revertSentences: Record<string, (argument: Arguments) => string | undefined> = {
  VoucherSpent: () => "This voucher was already redeemed or cancelled.",
  VoucherNotYetValid: ({ time }) => `This voucher is not valid until ${time(0)}.`,
  VoucherExpired: ({ time }) => `This voucher expired at ${time(0)}.`,
  VoucherSignatureInvalid: () => "The token does not accept this voucher's signer. Ask for a new voucher.",
  AuthorizationSpent: () => "This authorization was already used or cancelled.",
  AuthorizationNotYetValid: ({ time }) => `This authorization is not valid until ${time(0)}.`,
  AuthorizationExpired: ({ time }) => `This authorization expired at ${time(0)}.`,
  AuthorizationSignatureInvalid: ({ address }) =>
    `The signature is not from ${address(0)}, or what it signed was changed.`,
  InvalidNonce: () => "Its nonce was already used or cancelled.",
  SignatureExpired: ({ time }) => `Its signature expired at ${time(0)}.`,
  // Permit2 gives this text in place of a token's own reason.
  Error: ({ text }) =>
    text(0) === "TRANSFER_FROM_FAILED"
      ? "The token refused the transfer. Check the payer's balance, and their approval of Permit2."
      : undefined,
  UnderlyingInvalid: ({ address }) => `${address(0)} is not an ERC-20 token that can be wrapped.`,
  SignerExpired: ({ time }) =>
    `The signer's right to mint ended at ${time(1)}. The token's owner can extend it.`,
  SignerBudgetExceeded: ({ amount }) =>
    `The signer's mint budget has ${amount(1)} left, which is less than ${amount(2)}. The token's owner can raise it.`,
  SignerBudgetTooLarge: () => "That budget is more than the token can store. Use a smaller one.",
  WholeTokensTooMany: () => "That supply is more than the token can count. Use a smaller one.",
  SupplyCapExceeded: ({ amount }) => `The supply would be ${amount(0)}, over the cap of ${amount(1)}.`,
  WrongNativeValue: () => "The value sent is not the price.",
  NativePaymentFailed: ({ address }) => `The sale recipient, ${address(0)}, refuses the payment.`,
  OwnableUnauthorizedAccount: ({ address }) =>
    `Only the owner can do this, and ${address(0)} is not the owner.`,
  ERC20InsufficientBalance: ({ address, amount }) =>
    `${address(0)} has ${amount(1)}, which is less than ${amount(2)}.`,
  ERC20InsufficientAllowance: ({ amount }) =>
    `Only ${amount(1)} is approved, which is less than ${amount(2)}.`,
  ERC20InvalidReceiver: ({ address }) => `${address(0)} cannot receive tokens.`,
  FallbackFunctionNotInstalled: () => "No installed module has this function.",
  CallbackFunctionRequired: () => "This needs a module, and none that does it is installed.",
  CallbackFunctionNotSupported: ({ text }) => `The core has no callback ${text(0)}.`,
  ModuleAlreadyInstalled: () => "This module is installed already.",
  ModuleInterfaceNotCompatible: ({ text }) =>
    `The module needs the interface ${text(0)}, which the core lacks.`,
  ModuleSetLocked: () => "The core's modules are locked for good.",
  SelectorTaken: ({ text, address }) =>
    `The module at ${address(1)} already has ${text(0)}. Uninstall that one first.`,
  SelectorTakenByCore: ({ text }) => `The core itself has ${text(0)}.`,
  TransfersLocked: () => "Transfers of this token are locked, and neither wallet is an exception.",
  SaleNotOpen: () => "The sale is not open now.",
  SaleSoldOut: ({ amount }) => `The sale has ${amount(0)} left, which is less than ${amount(1)}.`,
  SaleWalletLimit: ({ amount }) =>
    `A wallet may buy ${amount(0)} in all, and this one would have bought ${amount(1)}.`,
  SaleTermsNotAgreed: () => "The price has changed. Look at it again.",
  SaleWindowInvalid: () => "The sale would end before it starts.",
  SaleCurrencyInvalid: () => "The currency must be the chain's own coin, or another ERC-20 than this one.",
  EnforcedPause: () => "The gateway is paused.",
  AccessControlUnauthorizedAccount: ({ address }) => `${address(0)} does not have the role that this needs.`,
  NotWhitelistedInCustody: () => "The bridge does not take this token now.",
  DepositArrivedShort: () => "This token takes a fee on transfers, so the bridge cannot carry it.",
  PayloadSizeExceeded: () => "The message and the revert message are over 1,024 bytes together.",
  AlreadyClosed: () => "The gateway has dealt with this message already.",
  LiquidityTooLow: () => "The custody is paused, or has too little liquidity.",
  ReceiverHasNoCode: ({ address }) => `${address(0)} is not a contract, so it cannot be called.`,
  ReceiverIsTheBridge: () => "The receiver is one of the bridge's own contracts.",
  ExecutionFailed: () => "The receiver refused.",
  Rejected: ({ text }) => text(0),
  MoreThanThePrice: () => "The amount is not the voucher's price.",
  DropSoldOut: ({ amount }) => `The drop has ${amount(0)} left, which is less than ${amount(1)}.`,
  DropIsClosed: () => "The drop is closed, so it takes no more batches.",
  DropNoActiveCondition: () => "No claim phase has started.",
  DropClaimExceedLimit: ({ amount }) =>
    `This wallet may claim ${amount(0)} in this phase, and would have ${amount(1)}.`,
  DropClaimExceedMaxSupply: ({ amount }) => `This phase offers ${amount(0)}, and has too few left.`,
  DropClaimInvalidTokenPrice: () => "The price has changed since it was shown. Look at it again.",
  DropClaimExceedTransactionLimit: ({ amount }) => `One transaction may claim ${amount(0)}.`,
  DropClaimTooSoon: ({ time }) => `This wallet can claim again at ${time(0)}.`,
  DropExceedMaxSupply: () =>
    "A phase's supply is less than was already claimed in it. Raise it, or reset the counts.",
  DropPhaseStartInvalid: () => "Each phase must start later than the one before it.",
  TransferToNonERC721ReceiverImplementer: () => "The receiving wallet does not take NFTs.",
  TransferToNonERC1155ReceiverImplementer: () => "The receiving wallet does not take NFTs.",
  BatchMintMetadataFrozen: () => "This batch's metadata is frozen.",
  BatchIdsTaken: () => "Another batch was added meanwhile and took these ids. Add this one again.",
  BatchStillOpen: () => "The batch can be drawn once it is sold out, or the drop is closed.",
  DrawAlreadyRequested: () => "This batch's one draw was already asked for.",
  RoyaltyInvalid: () => "A royalty needs a recipient, and is at most 100%.",
  InvalidConsumer: ({ address }) =>
    `${address(1)} is not a consumer of this subscription. Its owner can add it.`,
  MustBeSubOwner: ({ address }) => `Only the subscription's owner, ${address(0)}, can do this.`,
  InvalidSubscription: () => "The coordinator has no such subscription. It may have been cancelled.",
  PendingRequestExists: () =>
    "A request of this subscription has not been answered. If it has expired, only Chainlink's support can cancel the subscription.",
  FailedToSendNative: () => "The address that would get the balance refuses the chain's coin.",
  SubscriptionTooLow: () => "The subscription has too little to pay for a request. Fund it first.",
  CallbackGasTooLow: ({ text }) => `Storing that many words takes a callback gas limit of ${text(1)}.`,
  TotemAlreadyExists: ({ text }) => `The ticker ${text(0)} is taken. Choose another.`,
  TotemFrozen: ({ text }) => `${text(0)} is frozen by its creator, so it cannot be sent or minted.`,
  InsufficientBalance: ({ amount }) => `This needs ${amount(0)}, but there is only ${amount(1)}.`,
  InsufficientFee: () => "The price has risen since it was shown. Look at it again.",
  InvalidAllocation: ({ text }) => `An allocation is not valid. ${text(0)}.`,
  CannotTransferToUnlimitedMinter: () => "An unlimited minter cannot receive totems.",
  Unauthorized: () => "This wallet is not allowed to do that.",
  NotCreator: ({ address }) => `Only the totem's creator, ${address(1)}, can do this.`,
  NotLicensed: () => "The totem has no licence for this mod.",
  NotSetUp: ({ text }) =>
    `The mod is not set up for ${text(0)} yet. Its creator can finish that on the totem's page.`,
  MinedOut: ({ text }) => `All of ${text(0)} has been mined.`,
  WalletCapExceeded: ({ address, amount }) =>
    `${address(0)} would hold ${amount(1)}, over the cap of ${amount(2)} for one wallet.`,
  VoucherStockTooLow: ({ amount }) =>
    `The voucher minter has ${amount(0)} left, which is less than ${amount(1)}.`,
  AmountTooPrecise: ({ amount }) =>
    `The wrapped token counts in steps of ${amount(1)}. Round the amount first.`,
  ProxyNotOnHook: () => "This totem's proxy was not given one of the hooks that the mod needs.",
  ModAlreadyAdded: () => "The totem already has this mod.",
  InvalidContractAddress: () => "That address is not a mod: it has no getSeller function.",
  DetailsTooLarge: ({ text }) =>
    `The texts take ${text(0)} bytes, but at most ${text(1)} can be stored. Shorten them.`,
};
