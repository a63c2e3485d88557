// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {WrappedTokenKit} from "./WrappedTokenKit.sol";

/// @notice The ready wrapper. Holders sign under its name and "1", and the deployer owns it.
contract WrappedToken is WrappedTokenKit {
    constructor(
        address underlying_,
        string memory name_,
        string memory symbol_
    ) WrappedTokenKit(underlying_, name_, symbol_, name_, "1") {}
}
