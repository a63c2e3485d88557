// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {EfficientHashLib} from "solady/src/utils/EfficientHashLib.sol";

/// @notice A voucher for the next tokens of a drop, laid out as thirdweb's SignatureDrop takes it.
/// @param royaltyRecipient If it and `royaltyBps` are set and are not the default, the tokens get them as their own.
/// @param primarySaleRecipient Who is paid; zero means the drop's `primarySaleRecipient()`.
/// @param uri Signed, but not used: the tokens have their batch's metadata.
struct DropMintRequest {
    address to;
    address royaltyRecipient;
    uint256 royaltyBps;
    address primarySaleRecipient;
    string uri;
    uint256 quantity;
    uint256 pricePerToken;
    address currency;
    uint128 validityStartTimestamp;
    uint128 validityEndTimestamp;
    bytes32 uid;
}

using {structHash} for DropMintRequest global;

bytes32 constant DROP_REQUEST_TYPEHASH = keccak256(
    "MintRequest(address to,address royaltyRecipient,uint256 royaltyBps,address primarySaleRecipient,string uri,"
    "uint256 quantity,uint256 pricePerToken,address currency,uint128 validityStartTimestamp,"
    "uint128 validityEndTimestamp,bytes32 uid)"
);

function structHash(DropMintRequest memory req) pure returns (bytes32) {
    return EfficientHashLib.hash(
        uint256(DROP_REQUEST_TYPEHASH),
        uint160(req.to),
        uint160(req.royaltyRecipient),
        req.royaltyBps,
        uint160(req.primarySaleRecipient),
        uint256(keccak256(bytes(req.uri))),
        req.quantity,
        req.pricePerToken,
        uint160(req.currency),
        req.validityStartTimestamp,
        req.validityEndTimestamp,
        uint256(req.uid)
    );
}
