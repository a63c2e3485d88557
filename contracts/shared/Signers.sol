// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Rights} from "./Rights.sol";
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
        Rights rights = _rightsOf(account);
        return (rights.budget(), rights.expiry(), rights.isOwner());
    }

    function _setSigner(address signer, uint256 budget, uint256 expiry) internal virtual {
        if (signer == address(0)) revert SignerIsZeroAddress();
        if (budget > type(uint192).max) revert SignerBudgetTooLarge(budget, type(uint192).max);
        if (expiry > type(uint48).max) revert SignerExpiryTooLarge(expiry, type(uint48).max);
        if (expiry == 0 && budget != 0) revert SignerExpiryMissing(signer, budget);

        _rights[signer] = _rights[signer].withGrant(uint192(budget), uint48(expiry));
        emit SignerSet(signer, budget, expiry);
    }

    /// @dev Takes `quantity` from a delegated signer's budget, or reverts. An account with no grant has no limits,
    /// so decide first whether it may sign at all.
    function _chargeSigner(address signer, uint256 quantity) internal {
        Rights rights = _rightsOf(signer);
        if (rights.isOwner() || rights.isNone()) return;
        if (block.timestamp > rights.expiry()) revert SignerExpired(signer, rights.expiry(), block.timestamp);
        if (quantity > rights.budget()) revert SignerBudgetExceeded(signer, rights.budget(), quantity);
        _rights[signer] = rights.lessBudget(quantity);
    }

    /// @dev Whether `_chargeSigner` would succeed.
    function _canChargeSigner(address signer, uint256 quantity) internal view returns (bool) {
        Rights rights = _rightsOf(signer);
        if (rights.isOwner() || rights.isNone()) return true;
        return block.timestamp <= rights.expiry() && quantity <= rights.budget();
    }

    /// @dev The owner, or an account with a grant, however little is left of it.
    function _isSigner(address account) internal view returns (bool) {
        return !_rightsOf(account).isNone();
    }

    function _rightsOf(address account) internal view virtual returns (Rights) {
        return _rights[account];
    }
}
