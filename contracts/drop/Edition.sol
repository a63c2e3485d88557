// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {ERC1155} from "solady/src/tokens/ERC1155.sol";
import {FixedPointMathLib} from "solady/src/utils/FixedPointMathLib.sol";
import {AllowlistProof} from "./ClaimTypes.sol";
import {DropBase, DropSetup} from "./DropBase.sol";
import {EditionMintRequest} from "./EditionMintRequest.sol";
import {EditionPhases} from "./EditionPhases.sol";

/// @notice The ready ERC-1155 drop. Each lazy minted id is one artwork, whose copies have phases of their own.
contract Edition is ERC1155, EditionPhases, DropBase {
    string public name;
    string public symbol;
    mapping(uint256 tokenId => uint256) public totalSupply;
    /// @notice The most copies that can exist at once, or zero for no cap.
    mapping(uint256 tokenId => uint256) public maxTotalSupply;
    /// @notice Who is paid for a token, where that is not `primarySaleRecipient()`.
    mapping(uint256 tokenId => address) public saleRecipient;

    event TokensClaimed(
        uint256 indexed claimConditionIndex,
        address indexed claimer,
        address indexed receiver,
        uint256 tokenId,
        uint256 quantityClaimed
    );
    event TokensMintedWithSignature(
        address indexed signer,
        address indexed mintedTo,
        uint256 indexed tokenIdMinted,
        EditionMintRequest mintRequest
    );
    event MaxTotalSupplyUpdated(uint256 tokenId, uint256 maxTotalSupply);
    event SaleRecipientForTokenUpdated(uint256 indexed tokenId, address saleRecipient);

    constructor(DropSetup memory setup) DropBase(setup) {
        (name, symbol) = (setup.name, setup.symbol);
    }

    /// @notice Claims under the active phase. Send exactly the total in native value, or approve it for an ERC-20.
    function claim(
        address receiver,
        uint256 tokenId,
        uint256 quantity,
        address currency,
        uint256 pricePerToken,
        AllowlistProof calldata allowlistProof,
        bytes calldata /* data */
    ) external payable {
        uint256 conditionId = _recordClaim(tokenId, quantity, currency, pricePerToken, allowlistProof);
        emit TokensClaimed(conditionId, msg.sender, receiver, tokenId, quantity);
        _mintCopies(receiver, tokenId, quantity);
        _collectPrice(currency, saleRecipient[tokenId], pricePerToken, quantity);
    }

    /// @notice Redeems a voucher, whatever the phase. Anyone may submit it, and the submitter pays its price.
    function mintWithSignature(
        EditionMintRequest memory req,
        bytes calldata signature
    ) public payable returns (address signer) {
        _redeemVoucher(req.uid, req.validityStartTimestamp, req.validityEndTimestamp);
        signer = _authorizeClaim(req.structHash(), signature, req.to, req.quantity);
        emit TokensMintedWithSignature(signer, req.to, req.tokenId, req);
        _mintCopies(req.to, req.tokenId, req.quantity);
        _collectPrice(req.currency, _payeeOf(req), req.pricePerToken, req.quantity);
    }

    /// @notice For the holder, or whom they approved.
    function burnBatch(address account, uint256[] calldata ids, uint256[] calldata values) external {
        _batchBurn(msg.sender, account, ids, values);
        uint256 count = ids.length;
        for (uint256 i = 0; i < count; ++i) totalSupply[ids[i]] -= values[i];
    }

    function setMaxTotalSupply(uint256 tokenId, uint256 max) external onlyOwner {
        maxTotalSupply[tokenId] = max;
        emit MaxTotalSupplyUpdated(tokenId, max);
    }

    function setSaleRecipientForToken(uint256 tokenId, address recipient) external onlyOwner {
        if (recipient == address(this)) revert SaleRecipientInvalid(recipient);
        saleRecipient[tokenId] = recipient;
        emit SaleRecipientForTokenUpdated(tokenId, recipient);
    }

    /// @notice Whether a caller who pays could redeem the voucher now, if its receiver takes NFTs.
    function verify(
        EditionMintRequest memory req,
        bytes calldata signature
    ) public view returns (bool success, address signer) {
        (success, signer) = _canAuthorizeClaim(req.structHash(), signature, req.to, req.quantity);
        success =
            success &&
            _canRedeemVoucher(req.uid, req.validityStartTimestamp, req.validityEndTimestamp) &&
            req.quantity <= mintableSupply(req.tokenId) &&
            _canCollectPrice(req.currency, _payeeOf(req), req.pricePerToken, req.quantity);
    }

    function contractType() external pure returns (bytes32) {
        return "DropERC1155";
    }

    /// @notice How many copies can be minted now.
    function mintableSupply(uint256 tokenId) public view returns (uint256) {
        if (closed || tokenId >= _lazyMinted) return 0;
        uint256 max = maxTotalSupply[tokenId];
        return FixedPointMathLib.zeroFloorSub(max == 0 ? type(uint256).max : max, totalSupply[tokenId]);
    }

    function uri(uint256 tokenId) public view override returns (string memory) {
        return _uriOf(tokenId);
    }

    function supportsInterface(bytes4 id) public view override returns (bool) {
        return super.supportsInterface(id) || _isDropInterface(id);
    }

    function _domainNameAndVersion() internal pure override returns (string memory, string memory) {
        return ("SignatureMintERC1155", "1");
    }

    function _mintCopies(address to, uint256 tokenId, uint256 quantity) private {
        _checkSupply(mintableSupply(tokenId), quantity);
        totalSupply[tokenId] += quantity;
        _mint(to, tokenId, quantity, "");
    }

    function _payeeOf(EditionMintRequest memory req) private view returns (address) {
        return req.primarySaleRecipient == address(0) ? saleRecipient[req.tokenId] : req.primarySaleRecipient;
    }
}
