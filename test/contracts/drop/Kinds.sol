// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {AllowlistProof, ClaimCondition} from "../../../contracts/drop/ClaimTypes.sol";
import {Drop} from "../../../contracts/drop/Drop.sol";
import {DropMintRequest} from "../../../contracts/drop/DropMintRequest.sol";
import {Edition} from "../../../contracts/drop/Edition.sol";
import {EditionMintRequest} from "../../../contracts/drop/EditionMintRequest.sol";
import {Signing} from "../support/Signing.sol";
import {DropTest, Terms} from "./DropTest.sol";

abstract contract OnDrop is DropTest {
    function _call(string memory name, string memory sig, bytes memory args) internal override returns (bytes memory) {
        bytes4 selector = bytes4(keccak256(abi.encodePacked(name, "(", sig, ")")));
        return _succeed(address(this), 0, bytes.concat(selector, args));
    }

    function _setPhases(ClaimCondition[] memory phases, bool reset) internal override {
        Drop(address(drop)).setClaimConditions(phases, reset);
    }

    function _sign(uint256 key, DropMintRequest memory req) internal view returns (bytes memory) {
        bytes32 typeHash = keccak256(
            "MintRequest(address to,address royaltyRecipient,uint256 royaltyBps,address primarySaleRecipient,"
            "string uri,uint256 quantity,uint256 pricePerToken,address currency,uint128 validityStartTimestamp,"
            "uint128 validityEndTimestamp,bytes32 uid)"
        );
        bytes memory fields = bytes.concat(
            abi.encode(typeHash, req.to, req.royaltyRecipient, req.royaltyBps, req.primarySaleRecipient),
            abi.encode(keccak256(bytes(req.uri)), req.quantity, req.pricePerToken, req.currency),
            abi.encode(req.validityStartTimestamp, req.validityEndTimestamp, req.uid)
        );
        return Signing.signTyped(key, Signing.domain(address(drop), "SignatureMintERC721", "1"), keccak256(fields));
    }

    function _voucher(uint256 key, Terms memory terms) internal view override returns (bytes memory, string memory) {
        DropMintRequest memory req;
        (req.to, req.primarySaleRecipient, req.uri, req.uid) = (terms.to, terms.payee, "unused", terms.uid);
        (req.quantity, req.pricePerToken, req.currency) = (terms.quantity, terms.price, terms.currency);
        req.validityEndTimestamp = terms.end;
        return (
            abi.encode(req, _sign(key, req)),
            "((address,address,uint256,address,string,uint256,uint256,address,uint128,uint128,bytes32),bytes)"
        );
    }

    function _balanceOf(address holder) internal view override returns (uint256) {
        return Drop(address(drop)).balanceOf(holder);
    }

    function _uriOf(uint256 id) internal view override returns (string memory) {
        return Drop(address(drop)).tokenURI(id);
    }

    function _claimFor(
        address to,
        uint256 quantity,
        address currency,
        uint256 price,
        AllowlistProof memory row
    ) internal pure override returns (bytes memory) {
        return abi.encodeWithSelector(0x84bb1e42, to, quantity, currency, price, row, "");
    }

    function _artifact() internal pure override returns (string memory) {
        return "contracts/drop/Drop.sol:Drop";
    }
}

abstract contract OnEdition is DropTest {
    uint256 internal constant ID = 7;

    function _call(string memory name, string memory sig, bytes memory args) internal override returns (bytes memory) {
        bytes4 selector = bytes4(keccak256(abi.encodePacked(name, "(uint256", args.length > 0 ? "," : "", sig, ")")));
        return _succeed(address(this), 0, bytes.concat(selector, abi.encode(ID), args));
    }

    function _setPhases(ClaimCondition[] memory phases, bool reset) internal override {
        Edition(address(drop)).setClaimConditions(ID, phases, reset);
    }

    function _voucher(uint256 key, Terms memory terms) internal view override returns (bytes memory, string memory) {
        EditionMintRequest memory req;
        (req.to, req.primarySaleRecipient, req.tokenId, req.uid) = (terms.to, terms.payee, ID, terms.uid);
        (req.quantity, req.pricePerToken, req.currency) = (terms.quantity, terms.price, terms.currency);
        (req.royaltyRecipient, req.royaltyBps, req.validityEndTimestamp) = (BOB, 9000, terms.end);
        bytes32 typeHash = keccak256(
            "MintRequest(address to,address royaltyRecipient,uint256 royaltyBps,address primarySaleRecipient,"
            "uint256 tokenId,string uri,uint256 quantity,uint256 pricePerToken,address currency,"
            "uint128 validityStartTimestamp,uint128 validityEndTimestamp,bytes32 uid)"
        );
        bytes memory fields = bytes.concat(
            abi.encode(typeHash, req.to, BOB, 9000, terms.payee, ID, keccak256("")),
            abi.encode(req.quantity, terms.price, req.currency, 0, terms.end, req.uid)
        );
        bytes32 domain = Signing.domain(address(drop), "SignatureMintERC1155", "1");
        return (
            abi.encode(req, Signing.signTyped(key, domain, keccak256(fields))),
            "((address,address,uint256,address,uint256,string,uint256,uint256,address,uint128,uint128,bytes32),bytes)"
        );
    }

    function _balanceOf(address holder) internal view override returns (uint256) {
        return Edition(address(drop)).balanceOf(holder, ID);
    }

    function _uriOf(uint256 id) internal view override returns (string memory) {
        return Edition(address(drop)).uri(id);
    }

    function _claimFor(
        address to,
        uint256 quantity,
        address currency,
        uint256 price,
        AllowlistProof memory row
    ) internal pure override returns (bytes memory) {
        return abi.encodeWithSelector(0x57bc3d78, to, ID, quantity, currency, price, row, "");
    }

    function _artifact() internal pure override returns (string memory) {
        return "contracts/drop/Edition.sol:Edition";
    }
}
