// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {EfficientHashLib} from "solady/src/utils/EfficientHashLib.sol";
import {HolderSignatures} from "./HolderSignatures.sol";
import {SpentIds} from "./SpentIds.sol";

/// @notice A holder's one-time nonces, each good until it is used or cancelled.
/// @dev Every kind of authorization draws on the same nonces, so one cancellation covers them all.
abstract contract Authorizations is HolderSignatures {
    bytes32 public constant CANCEL_AUTHORIZATION_TYPEHASH =
        keccak256("CancelAuthorization(address authorizer,bytes32 nonce)");

    mapping(address authorizer => SpentIds) private _spentNonces;

    event AuthorizationCanceled(address indexed authorizer, bytes32 indexed nonce);

    error AuthorizationSpent(address authorizer, bytes32 nonce);

    /// @notice Spends one of the caller's nonces for good.
    function cancelAuthorize(bytes32 nonce) external {
        _cancel(msg.sender, nonce);
    }

    /// @notice Spends a nonce for good, on its holder's signature. Anyone may submit it.
    function cancelAuthorization(address authorizer, bytes32 nonce, bytes calldata signature) external {
        _checkSignature(authorizer, _cancelHash(authorizer, nonce), signature);
        _cancel(authorizer, nonce);
    }

    function cancelAuthorization(address authorizer, bytes32 nonce, uint8 v, bytes32 r, bytes32 s) external {
        _checkSignature(authorizer, _cancelHash(authorizer, nonce), v, r, s);
        _cancel(authorizer, nonce);
    }

    /// @notice True once the nonce was used or cancelled. Only the logs tell which, and for what.
    function authorizationState(address authorizer, bytes32 nonce) public view returns (bool) {
        return _spentNonces[authorizer].has(nonce);
    }

    function _spendNonce(address authorizer, bytes32 nonce) internal {
        if (!_spentNonces[authorizer].trySpend(nonce)) revert AuthorizationSpent(authorizer, nonce);
    }

    function _cancel(address authorizer, bytes32 nonce) private {
        _spendNonce(authorizer, nonce);
        emit AuthorizationCanceled(authorizer, nonce);
    }

    function _cancelHash(address authorizer, bytes32 nonce) private pure returns (bytes32) {
        return EfficientHashLib.hash(uint256(CANCEL_AUTHORIZATION_TYPEHASH), uint160(authorizer), uint256(nonce));
    }
}
