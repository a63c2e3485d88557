// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Roster} from "./Roster.sol";

/// @notice A delegated signer's terms: a budget in the units that are minted, and the last second it is good for.
struct SignerGrant {
    address signer;
    uint256 budget;
    uint256 expiry;
}

/// @notice Keys that sign for the owner, each up to a budget and until an expiry.
/// @dev Grants outlive a change of owner. After renouncing, nobody can revoke them.
abstract contract Signers is Roster {
    error SignerIsZeroAddress();
    error SignerBudgetTooLarge(uint256 budget, uint256 max);
    error SignerExpiryTooLarge(uint256 expiry, uint256 max);
    error SignerExpiryMissing(address signer, uint256 budget);
    error SignerExpired(address signer, uint256 expiry, uint256 now);
    error SignerBudgetExceeded(address signer, uint256 budget, uint256 quantity);

    /// @notice Replaces what is left of a signer's budget, and its expiry. Zero for both revokes it.
    /// @param expiry The last Unix second at which its vouchers can be redeemed.
    function setSigner(address signer, uint256 budget, uint256 expiry) external onlyOwner {
        _setSigner(signer, budget, expiry);
    }

    /// @notice What an account has left to sign for, and until when. Neither limit binds the owner.
    function signerOf(address account) external view returns (uint256 budget, uint256 expiry, bool isOwner) {
        Rights storage rights = _rights[account];
        return (rights.budget, rights.expiry, rights.isOwner);
    }

    function _setSigner(address signer, uint256 budget, uint256 expiry) internal {
        if (signer == address(0)) revert SignerIsZeroAddress();
        if (budget > type(uint192).max) revert SignerBudgetTooLarge(budget, type(uint192).max);
        if (expiry > type(uint48).max) revert SignerExpiryTooLarge(expiry, type(uint48).max);
        if (expiry == 0 && budget != 0) revert SignerExpiryMissing(signer, budget);

        Rights storage rights = _rights[signer];
        rights.budget = uint192(budget);
        rights.expiry = uint48(expiry);
        emit SignerSet(signer, budget, expiry);
    }

    /// @dev Takes `quantity` from a delegated signer's budget. Assumes that `_signerRefusal` found nothing.
    function _chargeSigner(address signer, uint256 quantity) internal {
        Rights storage rights = _rights[signer];
        if (!rights.isOwner && rights.expiry != 0) rights.budget = uint192(rights.budget - quantity);
    }

    /// @dev The owner, or an account with a grant, however little is left of it.
    function _isSigner(address account) internal view returns (bool) {
        Rights storage rights = _rights[account];
        return rights.isOwner || rights.expiry != 0;
    }

    /// @dev The encoded error if the signer's grant does not cover `quantity` now, else empty. An account with no
    /// grant has no limits, so decide first whether it may sign at all.
    function _signerRefusal(address signer, uint256 quantity) internal view returns (bytes memory refusal) {
        Rights storage rights = _rights[signer];
        (uint256 budget, uint256 expiry, bool isOwner) = (rights.budget, rights.expiry, rights.isOwner);
        if (isOwner || expiry == 0) return refusal;
        if (block.timestamp > expiry) {
            return abi.encodeWithSelector(SignerExpired.selector, signer, expiry, block.timestamp);
        }
        if (quantity > budget) {
            return abi.encodeWithSelector(SignerBudgetExceeded.selector, signer, budget, quantity);
        }
    }
}
