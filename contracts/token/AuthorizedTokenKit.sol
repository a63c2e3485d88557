// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {AuthorizedTransfers} from "./AuthorizedTransfers.sol";
import {TokenKit} from "./TokenKit.sol";

/// @notice The kit, for holders who have no gas: they transfer, burn and approve by signing.
abstract contract AuthorizedTokenKit is TokenKit, AuthorizedTransfers {
    /// @param initialSupply Whole tokens, minted to the deployer, who becomes the owner.
    constructor(
        string memory name_,
        string memory symbol_,
        uint256 initialSupply,
        string memory domainName,
        string memory domainVersion
    ) TokenKit(name_, symbol_, initialSupply) AuthorizedTransfers(domainName, domainVersion) {}
}
