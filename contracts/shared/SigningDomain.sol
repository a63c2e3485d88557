// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {EIP712} from "solady/src/utils/EIP712.sol";

/// @dev A contract of its own so that the labels are stored before `EIP712`'s constructor hashes them.
abstract contract DomainLabels {
    string internal _domainName;
    string internal _domainVersion;

    constructor(string memory name, string memory version) {
        _domainName = name;
        _domainVersion = version;
    }
}

/// @notice A contract's one EIP-712 domain, shared by all its mixins and reported by `eip712Domain()`.
/// @dev Takes a name of any length, where OpenZeppelin's `EIP712` stops at 31 bytes.
abstract contract SigningDomain is DomainLabels, EIP712 {
    constructor(string memory name, string memory version) DomainLabels(name, version) {}

    function _domainNameAndVersion() internal view override returns (string memory, string memory) {
        return (_domainName, _domainVersion);
    }
}
