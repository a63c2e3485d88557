// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {ERC721A} from "erc721a/contracts/ERC721A.sol";
import {FixedPointMathLib} from "solady/src/utils/FixedPointMathLib.sol";
import {AllowlistProof} from "./ClaimTypes.sol";
import {DropBase, DropSetup} from "./DropBase.sol";
import {DropMintRequest} from "./DropMintRequest.sol";
import {DropPhases} from "./DropPhases.sol";

/// @notice The ready ERC-721 drop. Ids start at 0 and are claimed in order, in phases or with vouchers.
contract Drop is DropPhases, DropBase {
    bool private _isCapped;
    /// @notice The most that can ever be minted, or zero for as many as are lazy minted.
    uint256 public maxTotalSupply;

    event TokensClaimed(
        uint256 indexed claimConditionIndex,
        address indexed claimer,
        address indexed receiver,
        uint256 startTokenId,
        uint256 quantityClaimed
    );
    event TokensMintedWithSignature(
        address indexed signer,
        address indexed mintedTo,
        uint256 indexed tokenIdMinted,
        DropMintRequest mintRequest
    );
    event MaxTotalSupplyUpdated(uint256 maxTotalSupply);

    constructor(DropSetup memory setup) ERC721A(setup.name, setup.symbol) DropBase(setup) {}

    /// @notice Claims under the active phase. Send exactly the total in native value, or approve it for an ERC-20.
    function claim(
        address receiver,
        uint256 quantity,
        address currency,
        uint256 pricePerToken,
        AllowlistProof calldata allowlistProof,
        bytes calldata /* data */
    ) external payable {
        _checkSupply(mintableSupply(), quantity);
        uint256 conditionId = _recordClaim(quantity, currency, pricePerToken, allowlistProof);
        emit TokensClaimed(conditionId, msg.sender, receiver, _nextTokenId(), quantity);
        _safeMint(receiver, quantity);
        _collectPrice(currency, address(0), pricePerToken, quantity);
    }

    /// @notice Redeems a voucher, whatever the phase. Anyone may submit it, and the submitter pays its price.
    function mintWithSignature(
        DropMintRequest memory req,
        bytes calldata signature
    ) public payable returns (address signer) {
        _redeemVoucher(req.uid, req.validityStartTimestamp, req.validityEndTimestamp);
        signer = _authorizeClaim(req.structHash(), signature, req.to, req.quantity);
        _checkSupply(mintableSupply(), req.quantity);
        if (req.royaltyRecipient != address(0) && req.royaltyBps != 0) _giveRoyalty(req);
        emit TokensMintedWithSignature(signer, req.to, _nextTokenId(), req);
        _safeMint(req.to, req.quantity);
        _collectPrice(req.currency, req.primarySaleRecipient, req.pricePerToken, req.quantity);
    }

    /// @notice For the token's holder, or whom they approved.
    function burn(uint256 tokenId) external {
        _burn(tokenId, true);
    }

    function setMaxTotalSupply(uint256 max) external onlyOwner {
        (_isCapped, maxTotalSupply) = (max != 0, max);
        emit MaxTotalSupplyUpdated(max);
    }

    /// @notice Whether a caller who pays could redeem the voucher now, if its receiver takes NFTs.
    function verify(
        DropMintRequest memory req,
        bytes calldata signature
    ) public view returns (bool success, address signer) {
        (success, signer) = _canAuthorizeClaim(req.structHash(), signature, req.to, req.quantity);
        success =
            success &&
            _canRedeemVoucher(req.uid, req.validityStartTimestamp, req.validityEndTimestamp) &&
            req.quantity <= mintableSupply() &&
            (req.royaltyRecipient == address(0) || _isRoyalty(req.royaltyRecipient, req.royaltyBps)) &&
            _canCollectPrice(req.currency, req.primarySaleRecipient, req.pricePerToken, req.quantity);
    }

    function totalMinted() external view returns (uint256) {
        return _nextTokenId();
    }

    function nextTokenIdToClaim() external view returns (uint256) {
        return _nextTokenId();
    }

    function contractType() external pure returns (bytes32) {
        return "DropERC721";
    }

    /// @notice How many can be minted now.
    function mintableSupply() public view returns (uint256) {
        (uint256 end, bool isClosed, bool isCapped) = (_lazyMinted, closed, _isCapped);
        if (isClosed) return 0;
        if (isCapped) end = FixedPointMathLib.min(end, maxTotalSupply);
        return FixedPointMathLib.zeroFloorSub(end, _nextTokenId());
    }

    function isBatchFinished(uint256 batchId) public view override returns (bool) {
        return closed || _nextTokenId() >= batchId;
    }

    /// @notice Answers for every id that is lazy minted, claimed or not.
    function tokenURI(uint256 tokenId) public view override returns (string memory) {
        return _uriOf(tokenId);
    }

    function supportsInterface(bytes4 id) public view override returns (bool) {
        return super.supportsInterface(id) || _isDropInterface(id);
    }

    function _domainNameAndVersion() internal pure override returns (string memory, string memory) {
        return ("SignatureMintERC721", "1");
    }

    /// @dev thirdweb's client signs the default royalty into every voucher, which is not worth a slot for each token.
    function _giveRoyalty(DropMintRequest memory req) private {
        (address recipient, uint16 bps) = getDefaultRoyaltyInfo();
        if (req.royaltyRecipient == recipient && req.royaltyBps == bps) return;
        for (uint256 i = 0; i < req.quantity; ++i) {
            _setTokenRoyalty(_nextTokenId() + i, req.royaltyRecipient, req.royaltyBps);
        }
    }
}
