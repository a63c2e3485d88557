// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {MessageHashUtils} from "@openzeppelin/contracts/utils/cryptography/MessageHashUtils.sol";
import {EfficientHashLib} from "solady/src/utils/EfficientHashLib.sol";

/// @notice A voucher for ERC-20 tokens, laid out as thirdweb's clients send it.
/// @param primarySaleRecipient Who is paid; zero means the token's `primarySaleRecipient()`.
/// @param quantity Base units.
/// @param price The total; or, where the voucher was signed with `pricePerToken`, the price of 1e18 base units.
/// @param validityEndTimestamp The last second at which it can be redeemed.
/// @param uid Spent once per contract, whoever signed it and under either type.
struct MintRequest {
    address to;
    address primarySaleRecipient;
    uint256 quantity;
    uint256 price;
    address currency;
    uint128 validityStartTimestamp;
    uint128 validityEndTimestamp;
    bytes32 uid;
}

/// @notice The two EIP-712 types under which a `MintRequest` is signed. On the wire they look the same.
library MintRequestTypes {
    bytes32 private constant TOTAL_PRICE_TYPEHASH = keccak256(
        "MintRequest(address to,address primarySaleRecipient,uint256 quantity,uint256 price,address currency,"
        "uint128 validityStartTimestamp,uint128 validityEndTimestamp,bytes32 uid)"
    );
    bytes32 private constant PER_TOKEN_TYPEHASH = keccak256(
        "MintRequest(address to,address primarySaleRecipient,uint256 quantity,uint256 pricePerToken,address currency,"
        "uint128 validityStartTimestamp,uint128 validityEndTimestamp,bytes32 uid)"
    );
    bytes32 private constant DOMAIN_TYPEHASH =
        keccak256("EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)");

    /// @dev The digest of the older type, which has a domain of its own whatever the token is called.
    function perTokenDigest(MintRequest memory req) internal view returns (bytes32) {
        bytes32 domain = keccak256(
            abi.encode(DOMAIN_TYPEHASH, keccak256("SignatureMintERC20"), keccak256("1"), block.chainid, address(this))
        );
        return MessageHashUtils.toTypedDataHash(domain, _hash(PER_TOKEN_TYPEHASH, req));
    }

    /// @dev The struct hash of the current type, to be signed under the token's domain.
    function totalPriceHash(MintRequest memory req) internal pure returns (bytes32) {
        return _hash(TOTAL_PRICE_TYPEHASH, req);
    }

    /// @dev Equal to `keccak256(abi.encode(typeHash, req))`, without allocating memory.
    function _hash(bytes32 typeHash, MintRequest memory req) private pure returns (bytes32) {
        return
            EfficientHashLib.hash(
                uint256(typeHash),
                uint160(req.to),
                uint160(req.primarySaleRecipient),
                req.quantity,
                req.price,
                uint160(req.currency),
                req.validityStartTimestamp,
                req.validityEndTimestamp,
                uint256(req.uid)
            );
    }
}
