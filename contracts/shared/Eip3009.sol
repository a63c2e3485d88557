// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {EfficientHashLib} from "solady/src/utils/EfficientHashLib.sol";
import {Authorizations} from "./Authorizations.sol";

/// @notice EIP-3009 transfers, with the signature as bytes or as v, r and s. The window excludes both of its ends.
/// @dev Keeps no balances: `_transferAuthorized` moves them, wherever they are.
abstract contract Eip3009 is Authorizations {
    bytes32 public constant TRANSFER_WITH_AUTHORIZATION_TYPEHASH = keccak256(
        "TransferWithAuthorization(address from,address to,uint256 value,"
        "uint256 validAfter,uint256 validBefore,bytes32 nonce)"
    );
    bytes32 public constant RECEIVE_WITH_AUTHORIZATION_TYPEHASH = keccak256(
        "ReceiveWithAuthorization(address from,address to,uint256 value,"
        "uint256 validAfter,uint256 validBefore,bytes32 nonce)"
    );

    event AuthorizationUsed(address indexed authorizer, bytes32 indexed nonce);

    error AuthorizationCallerNotPayee(address caller, address payee);

    /// @notice Moves `value` base units on `from`'s signature. Anyone may submit it.
    function transferWithAuthorization(
        address from,
        address to,
        uint256 value,
        uint256 validAfter,
        uint256 validBefore,
        bytes32 nonce,
        bytes calldata signature
    ) external {
        bytes32 hash = _spend(TRANSFER_WITH_AUTHORIZATION_TYPEHASH, from, to, value, validAfter, validBefore, nonce);
        _checkSignature(from, hash, signature);
        _transferAuthorized(from, to, value);
    }

    function transferWithAuthorization(
        address from,
        address to,
        uint256 value,
        uint256 validAfter,
        uint256 validBefore,
        bytes32 nonce,
        uint8 v,
        bytes32 r,
        bytes32 s
    ) external {
        bytes32 hash = _spend(TRANSFER_WITH_AUTHORIZATION_TYPEHASH, from, to, value, validAfter, validBefore, nonce);
        _checkSignature(from, hash, v, r, s);
        _transferAuthorized(from, to, value);
    }

    /// @notice The same, but only `to` may submit it, so nobody can get ahead of a contract that acts on the payment.
    function receiveWithAuthorization(
        address from,
        address to,
        uint256 value,
        uint256 validAfter,
        uint256 validBefore,
        bytes32 nonce,
        bytes calldata signature
    ) external {
        if (msg.sender != to) revert AuthorizationCallerNotPayee(msg.sender, to);
        bytes32 hash = _spend(RECEIVE_WITH_AUTHORIZATION_TYPEHASH, from, to, value, validAfter, validBefore, nonce);
        _checkSignature(from, hash, signature);
        _transferAuthorized(from, to, value);
    }

    function receiveWithAuthorization(
        address from,
        address to,
        uint256 value,
        uint256 validAfter,
        uint256 validBefore,
        bytes32 nonce,
        uint8 v,
        bytes32 r,
        bytes32 s
    ) external {
        if (msg.sender != to) revert AuthorizationCallerNotPayee(msg.sender, to);
        bytes32 hash = _spend(RECEIVE_WITH_AUTHORIZATION_TYPEHASH, from, to, value, validAfter, validBefore, nonce);
        _checkSignature(from, hash, v, r, s);
        _transferAuthorized(from, to, value);
    }

    /// @dev Must emit `Transfer` before any other log: readers pair it with the `AuthorizationUsed` just before it.
    function _transferAuthorized(address from, address to, uint256 value) internal virtual;

    /// @dev Spends the nonce within its window, and gives the struct hash that the caller must find signed.
    function _spend(
        bytes32 typeHash,
        address from,
        address to,
        uint256 value,
        uint256 validAfter,
        uint256 validBefore,
        bytes32 nonce
    ) private returns (bytes32) {
        _spendNonce(from, nonce);
        if (block.timestamp <= validAfter) revert AuthorizationNotYetValid(validAfter, block.timestamp);
        if (block.timestamp >= validBefore) revert AuthorizationExpired(validBefore, block.timestamp);
        emit AuthorizationUsed(from, nonce);
        return
            EfficientHashLib.hash(
                uint256(typeHash),
                uint160(from),
                uint160(to),
                value,
                validAfter,
                validBefore,
                uint256(nonce)
            );
    }
}
