// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

/// @notice A claim phase, laid out as thirdweb's clients send it. It lasts until the next one starts.
/// @param maxClaimableSupply For all wallets in this phase. This and the limit mean "no limit" from 2^64 - 1 up.
/// @param supplyClaimed Ignored when phases are set.
/// @param quantityLimitPerWallet Counts the caller, not the receiver. With zero, only the allowlist can claim.
struct ClaimCondition {
    uint256 startTimestamp;
    uint256 maxClaimableSupply;
    uint256 supplyClaimed;
    uint256 quantityLimitPerWallet;
    bytes32 merkleRoot;
    uint256 pricePerToken;
    address currency;
    string metadata;
}

/// @notice The caller's row of the allowlist. If the proof is wrong, the phase's own terms apply.
/// @param quantityLimitPerWallet Zero means the phase's.
/// @param pricePerToken 2^256 - 1 means the phase's.
/// @param currency Zero means the phase's. It counts only with a price of the row's own.
struct AllowlistProof {
    bytes32[] proof;
    uint256 quantityLimitPerWallet;
    uint256 pricePerToken;
    address currency;
}

/// @notice How fast one wallet may claim in a phase. Zero turns either limit off.
/// @param waitSeconds Between one wallet's claims. The largest value allows a single claim.
struct ClaimPace {
    uint32 perTransaction;
    uint40 waitSeconds;
}

/// @notice What a caller asks for, and expects to pay for each.
struct ClaimOrder {
    address claimer;
    uint256 quantity;
    address currency;
    uint256 pricePerToken;
}
