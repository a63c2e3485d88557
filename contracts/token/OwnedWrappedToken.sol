// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {WrappedToken} from "./WrappedToken.sol";

/// @notice The ready wrapper with a named owner, for when the deployer is a factory or deploys for someone else.
contract OwnedWrappedToken is WrappedToken {
    constructor(
        address underlying_,
        string memory name_,
        string memory symbol_,
        address owner_
    ) WrappedToken(underlying_, name_, symbol_) {
        transferOwnership(owner_);
    }
}
