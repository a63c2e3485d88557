// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Nonces} from "@openzeppelin/contracts/utils/Nonces.sol";
import {HolderSignatures} from "./HolderSignatures.sol";

/// @notice EIP-2612 approvals by signature. Their nonces count up, apart from those of `Authorizations`.
/// @dev Keeps no allowances: `_approvePermitted` sets them, wherever they are.
abstract contract Permit is HolderSignatures, Nonces {
    bytes32 private constant PERMIT_TYPEHASH =
        keccak256("Permit(address owner,address spender,uint256 value,uint256 nonce,uint256 deadline)");

    /// @notice Sets an allowance on its holder's signature, up to and including the second `deadline`.
    function permit(
        address holder,
        address spender,
        uint256 value,
        uint256 deadline,
        uint8 v,
        bytes32 r,
        bytes32 s
    ) external {
        _checkSignature(holder, _usePermit(holder, spender, value, deadline), v, r, s);
        _approvePermitted(holder, spender, value);
    }

    /// @notice The same for a contract wallet, whose signature can have any length.
    function permit(
        address holder,
        address spender,
        uint256 value,
        uint256 deadline,
        bytes calldata signature
    ) external {
        _checkSignature(holder, _usePermit(holder, spender, value, deadline), signature);
        _approvePermitted(holder, spender, value);
    }

    // solhint-disable-next-line func-name-mixedcase
    function DOMAIN_SEPARATOR() external view returns (bytes32) {
        return _domainSeparator();
    }

    function _approvePermitted(address holder, address spender, uint256 value) internal virtual;

    /// @dev Spends the holder's next nonce, and gives the struct hash that the caller must find signed.
    function _usePermit(address holder, address spender, uint256 value, uint256 deadline) private returns (bytes32) {
        if (block.timestamp > deadline) revert AuthorizationExpired(deadline, block.timestamp);
        return keccak256(abi.encode(PERMIT_TYPEHASH, holder, spender, value, _useNonce(holder), deadline));
    }
}
