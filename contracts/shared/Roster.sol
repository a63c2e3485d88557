// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {Rights} from "./Rights.sol";

/// @notice `Ownable`, with ownership mirrored in a slot per account, so that one read tells what a signer may do.
/// @dev Kits and mixins all take their owner from here, which lets them combine with no override.
abstract contract Roster is Ownable {
    /// @dev The owner flag is set exactly for `owner()`.
    mapping(address account => Rights) internal _rights;

    /// @notice An account's budget and expiry were replaced. Both are zero when it was revoked.
    event SignerSet(address indexed signer, uint256 budget, uint256 expiry);

    /// @dev The previous owner keeps nothing, not even a budget that it gave itself.
    function _transferOwnership(address newOwner) internal virtual override {
        address previous = owner();
        if (_rights[previous].expiry() != 0) emit SignerSet(previous, 0, 0);
        _rights[previous] = Rights.wrap(0);
        if (newOwner != address(0)) _rights[newOwner] = _rights[newOwner].asOwner();
        super._transferOwnership(newOwner);
    }
}
