// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

/// @notice What an account may sign, in one word: the owner flag (bit 240), an expiry (48 bits), a budget (192 bits).
/// @dev Packed by hand because changing one field of a struct reads its slot again, on every mint.
/// An account has a grant exactly when its expiry is not zero.
type Rights is uint256;

using RightsLib for Rights global;

library RightsLib {
    uint256 private constant EXPIRY_SHIFT = 192;
    uint256 private constant OWNER_FLAG = 1 << 240;

    function asOwner(Rights self) internal pure returns (Rights) {
        return Rights.wrap(Rights.unwrap(self) | OWNER_FLAG);
    }

    function withGrant(Rights self, uint192 newBudget, uint48 newExpiry) internal pure returns (Rights) {
        return Rights.wrap((Rights.unwrap(self) & OWNER_FLAG) | (uint256(newExpiry) << EXPIRY_SHIFT) | newBudget);
    }

    /// @dev Assumes that `quantity` is at most the budget, so that nothing is borrowed from the expiry.
    function lessBudget(Rights self, uint256 quantity) internal pure returns (Rights) {
        unchecked {
            return Rights.wrap(Rights.unwrap(self) - quantity);
        }
    }

    function budget(Rights self) internal pure returns (uint256) {
        return uint192(Rights.unwrap(self));
    }

    function expiry(Rights self) internal pure returns (uint256) {
        return uint48(Rights.unwrap(self) >> EXPIRY_SHIFT);
    }

    function isOwner(Rights self) internal pure returns (bool) {
        return Rights.unwrap(self) >= OWNER_FLAG;
    }

    function isNone(Rights self) internal pure returns (bool) {
        return Rights.unwrap(self) == 0;
    }
}
