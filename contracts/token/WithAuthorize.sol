// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {EfficientHashLib} from "solady/src/utils/EfficientHashLib.sol";
import {Authorizations} from "../shared/Authorizations.sol";

/// @notice Transfers and burns on a holder's signature, with isol's functions, types and events. Anyone may submit
/// them. The window includes both of its ends.
abstract contract WithAuthorize is ERC20, Authorizations {
    bytes32 public constant TRANSFER_TYPEHASH = keccak256(
        "TransferWithAuthorize(address from,address to,uint256 value,"
        "uint256 createTime,uint256 expireTime,bytes32 nonce)"
    );
    bytes32 public constant BURN_TYPEHASH =
        keccak256("BurnWithAuthorize(address from,uint256 value,uint256 createTime,uint256 expireTime,bytes32 nonce)");

    event TransferWithAuthorize(
        address sender,
        address from,
        address to,
        uint256 value,
        uint256 createTime,
        uint256 expireTime,
        bytes32 nonce,
        bytes auth
    );
    event BurnWithAuthorize(
        address sender,
        address from,
        uint256 value,
        uint256 createTime,
        uint256 expireTime,
        bytes32 nonce,
        bytes auth
    );
    event AuthorizeUsed(address authorizer, bytes32 nonce);

    function transferWithAuthorize(
        address from,
        address to,
        uint256 value,
        uint256 createTime,
        uint256 expireTime,
        bytes32 nonce,
        bytes calldata auth
    ) external {
        _spendWithin(from, nonce, createTime, expireTime);
        _checkSignature(from, _transferHash(from, to, value, createTime, expireTime, nonce), auth);
        emit TransferWithAuthorize(msg.sender, from, to, value, createTime, expireTime, nonce, auth);
        emit AuthorizeUsed(from, nonce);
        _transfer(from, to, value);
    }

    function burnWithAuthorize(
        address from,
        uint256 value,
        uint256 createTime,
        uint256 expireTime,
        bytes32 nonce,
        bytes calldata auth
    ) external {
        _spendWithin(from, nonce, createTime, expireTime);
        _checkSignature(from, keccak256(abi.encode(BURN_TYPEHASH, from, value, createTime, expireTime, nonce)), auth);
        emit BurnWithAuthorize(msg.sender, from, value, createTime, expireTime, nonce, auth);
        emit AuthorizeUsed(from, nonce);
        _burn(from, value);
    }

    /// @notice `authorizationState`, by the name that isol's clients call.
    function authorizeState(address authorizer, bytes32 nonce) external view returns (bool) {
        return authorizationState(authorizer, nonce);
    }

    function _spendWithin(address from, bytes32 nonce, uint256 start, uint256 end) private {
        _spendNonce(from, nonce);
        if (block.timestamp < start) revert AuthorizationNotYetValid(start, block.timestamp);
        if (block.timestamp > end) revert AuthorizationExpired(end, block.timestamp);
    }

    function _transferHash(
        address from,
        address to,
        uint256 value,
        uint256 start,
        uint256 end,
        bytes32 nonce
    ) private pure returns (bytes32) {
        uint256 typeHash = uint256(TRANSFER_TYPEHASH);
        return EfficientHashLib.hash(typeHash, uint160(from), uint160(to), value, start, end, uint256(nonce));
    }
}
