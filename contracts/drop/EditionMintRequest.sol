// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {EfficientHashLib} from "solady/src/utils/EfficientHashLib.sol";

/// @notice A voucher for copies of one of an edition's tokens, laid out as thirdweb's ERC-1155 voucher.
/// @dev The royalty and the URI are signed but not used: all holders of the token share them, so no signer may
/// change them.
struct EditionMintRequest {
    address to;
    address royaltyRecipient;
    uint256 royaltyBps;
    address primarySaleRecipient;
    uint256 tokenId;
    string uri;
    uint256 quantity;
    uint256 pricePerToken;
    address currency;
    uint128 validityStartTimestamp;
    uint128 validityEndTimestamp;
    bytes32 uid;
}

using {structHash} for EditionMintRequest global;

bytes32 constant EDITION_REQUEST_TYPEHASH = keccak256(
    "MintRequest(address to,address royaltyRecipient,uint256 royaltyBps,address primarySaleRecipient,"
    "uint256 tokenId,string uri,uint256 quantity,uint256 pricePerToken,address currency,"
    "uint128 validityStartTimestamp,uint128 validityEndTimestamp,bytes32 uid)"
);

function structHash(EditionMintRequest memory req) pure returns (bytes32) {
    return EfficientHashLib.hash(
        uint256(EDITION_REQUEST_TYPEHASH),
        uint160(req.to),
        uint160(req.royaltyRecipient),
        req.royaltyBps,
        uint160(req.primarySaleRecipient),
        req.tokenId,
        uint256(keccak256(bytes(req.uri))),
        req.quantity,
        req.pricePerToken,
        uint160(req.currency),
        req.validityStartTimestamp,
        req.validityEndTimestamp,
        uint256(req.uid)
    );
}
