// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Eip3009} from "../shared/Eip3009.sol";
import {Permit} from "../shared/Permit.sol";
import {SigningDomain} from "../shared/SigningDomain.sol";
import {WithAuthorize} from "./WithAuthorize.sol";

/// @notice Lets an ERC-20's holders transfer, burn and approve by signing: isol's calls, EIP-3009 and EIP-2612.
/// @dev Calls `SigningDomain`'s constructor, so a contract that also has `SignatureMint` does not.
abstract contract AuthorizedTransfers is WithAuthorize, Eip3009, Permit, SigningDomain {
    constructor(string memory domainName, string memory domainVersion) SigningDomain(domainName, domainVersion) {}

    function _transferAuthorized(address from, address to, uint256 value) internal override {
        _transfer(from, to, value);
    }

    function _approvePermitted(address holder, address spender, uint256 value) internal override {
        _approve(holder, spender, value);
    }
}
