// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";

/// @notice `Ownable`, with ownership mirrored in a slot per account, so that one read tells what a signer may do.
/// @dev Kits and mixins all take their owner from here, which lets them combine with no override.
abstract contract Roster is Ownable {
    /// @dev `expiry` is non-zero exactly for a delegated signer, and `isOwner` is true exactly for `owner()`.
    struct Rights {
        uint192 budget;
        uint48 expiry;
        bool isOwner;
    }

    mapping(address account => Rights) internal _rights;

    /// @notice An account's budget and expiry were replaced. Both are zero when it was revoked.
    event SignerSet(address indexed signer, uint256 budget, uint256 expiry);

    /// @dev The previous owner keeps nothing, not even a budget that it gave itself.
    function _transferOwnership(address newOwner) internal virtual override {
        address previous = owner();
        if (_rights[previous].expiry != 0) emit SignerSet(previous, 0, 0);
        delete _rights[previous];
        if (newOwner != address(0)) _rights[newOwner].isOwner = true;
        super._transferOwnership(newOwner);
    }
}
