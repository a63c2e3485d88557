// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {LibString} from "solady/src/utils/LibString.sol";
import {Roster} from "../shared/Roster.sol";
import {BatchMintMetadata} from "./BatchMintMetadata.sol";
import {DelayedReveal} from "./DelayedReveal.sol";
import {IShuffler} from "./IShuffler.sol";

/// @notice Gives ids their metadata before anyone claims them: in the open, hidden, or hidden and shuffled.
abstract contract LazyMint is Roster, BatchMintMetadata, DelayedReveal {
    struct BatchInfo {
        uint256 firstId;
        uint256 batchId;
        string baseURI;
        bool hidden;
        bool frozen;
        IShuffler shuffler;
    }

    mapping(uint256 batchId => IShuffler) private _shufflers;
    /// @dev Repeats `_endOfBatches()`, so that one slot tells a claim all that it needs.
    uint32 internal _lazyMinted;
    /// @notice True once nothing more can ever be minted.
    bool public closed;

    event TokensLazyMinted(uint256 indexed startTokenId, uint256 endTokenId, string baseURI, bytes encryptedBaseURI);
    event DropClosed();

    error DropIsClosed();
    error BatchIdsTaken(uint256 expected, uint256 next);
    error BatchIsHidden(uint256 batchId);
    error BatchNotDrawn(uint256 batchId);
    error FairBatchInvalid();

    /// @notice Adds `amount` ids, whose URIs are `baseURI` and then the id.
    /// @param data Empty, or the encrypted true base URI. Until the reveal, every id's URI is `baseURI` and then "0".
    function lazyMint(
        uint256 amount,
        string memory baseURI,
        bytes memory data
    ) public virtual onlyOwner returns (uint256 batchId) {
        if (closed) revert DropIsClosed();
        uint256 firstId = _lazyMinted;
        (, batchId) = _batchMintMetadata(firstId, amount, baseURI);
        _lazyMinted = uint32(batchId);
        if (data.length != 0) {
            (bytes memory ciphertext, bytes32 provenance) = _decodeEncrypted(data);
            if (ciphertext.length != 0 && provenance != 0) _setEncryptedData(batchId, data);
        }
        emit TokensLazyMinted(firstId, batchId - 1, baseURI, data);
    }

    /// @notice Adds a hidden batch that can be revealed only after `shuffler` has drawn, and is frozen from then on.
    function lazyMintFair(
        uint256 amount,
        string calldata placeholderURI,
        bytes calldata data,
        IShuffler shuffler
    ) external returns (uint256 batchId) {
        batchId = lazyMint(amount, placeholderURI, data);
        if (!isEncryptedBatch(batchId) || shuffler.isDrawn(batchId)) revert FairBatchInvalid();
        _shufflers[batchId] = shuffler;
    }

    function reveal(uint256 index, bytes calldata key) external override onlyOwner returns (string memory revealedURI) {
        uint256 batchId = getBatchIdAtIndex(index);
        revealedURI = getRevealURI(batchId, key);
        _setEncryptedData(batchId, "");
        _setBaseURI(batchId, revealedURI);
        emit TokenURIRevealed(index, revealedURI);

        IShuffler shuffler = _shufflers[batchId];
        if (address(shuffler) == address(0)) return revealedURI;
        if (!shuffler.isDrawn(batchId)) revert BatchNotDrawn(batchId);
        _freezeBaseURI(batchId);
    }

    function updateBatchBaseURI(uint256 index, string calldata baseURI) external onlyOwner {
        _setBaseURI(_shownBatchId(index), baseURI);
    }

    /// @notice Fixes a batch's base URI for good.
    function freezeBatchBaseURI(uint256 index) external onlyOwner {
        _freezeBaseURI(_shownBatchId(index));
    }

    /// @notice Ends all minting for good, by phase and by voucher.
    function close() external onlyOwner {
        closed = true;
        emit DropClosed();
    }

    /// @notice For a `multicall` with `lazyMint`, whose files and key were made for certain ids.
    function expectNextTokenId(uint256 expected) external view {
        if (_lazyMinted != expected) revert BatchIdsTaken(expected, _lazyMinted);
    }

    function nextTokenIdToMint() external view returns (uint256) {
        return _lazyMinted;
    }

    function getBatch(uint256 index) external view returns (BatchInfo memory) {
        uint256 id = getBatchIdAtIndex(index);
        Batch storage batch = _batches[id];
        return BatchInfo(batch.firstId, id, batch.baseURI, isEncryptedBatch(id), batch.frozen, _shufflers[id]);
    }

    /// @notice True once none of a batch's ids can be minted any more.
    function isBatchFinished(uint256 /* batchId */) public view virtual returns (bool) {
        return closed;
    }

    function _uriOf(uint256 tokenId) internal view returns (string memory) {
        (uint256 batchId, ) = _getBatchId(tokenId);
        Batch storage batch = _batches[batchId];
        IShuffler shuffler = _shufflers[batchId];
        uint256 firstId = batch.firstId;
        uint256 artwork = tokenId;
        if (isEncryptedBatch(batchId)) {
            artwork = 0;
        } else if (address(shuffler) != address(0)) {
            artwork = firstId + shuffler.shuffle(batchId, tokenId - firstId, batchId - firstId);
        }
        return string.concat(batch.baseURI, LibString.toString(artwork));
    }

    function _shownBatchId(uint256 index) private view returns (uint256 batchId) {
        batchId = getBatchIdAtIndex(index);
        if (isEncryptedBatch(batchId)) revert BatchIsHidden(batchId);
    }
}
