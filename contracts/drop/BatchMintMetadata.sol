// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IdSet} from "./IdSet.sol";

/// @notice One base URI for each run of token ids. A batch's id is one past its last token's.
abstract contract BatchMintMetadata {
    struct Batch {
        uint32 index;
        uint32 firstId;
        bool frozen;
        string baseURI;
    }

    mapping(uint256 batchId => Batch) internal _batches;
    uint32[] private _batchIds;
    IdSet private _lastIds;

    /// @notice ERC-4906. Both ends count.
    event BatchMetadataUpdate(uint256 fromTokenId, uint256 toTokenId);
    event MetadataFrozen();

    error BatchMintInvalidBatchId(uint256 index);
    error BatchMintInvalidTokenId(uint256 tokenId);
    error BatchMintInvalidRange(uint256 startId, uint256 amount);
    error BatchMintMetadataFrozen(uint256 batchId);

    function getBaseURICount() public view returns (uint256) {
        return _batchIds.length;
    }

    function getBatchIdAtIndex(uint256 index) public view returns (uint256) {
        if (index >= _batchIds.length) revert BatchMintInvalidBatchId(index);
        return _batchIds[index];
    }

    function batchFrozen(uint256 batchId) external view returns (bool) {
        return _batches[batchId].frozen;
    }

    /// @dev Batches are not empty, follow one another, and keep their ids under 2^32.
    function _batchMintMetadata(
        uint256 startId,
        uint256 amount,
        string memory baseURI
    ) internal returns (uint256 nextTokenIdToMint, uint256 batchId) {
        batchId = startId + amount;
        if (amount == 0 || startId < _endOfBatches() || batchId > type(uint32).max) {
            revert BatchMintInvalidRange(startId, amount);
        }
        Batch storage batch = _batches[batchId];
        batch.index = uint32(_batchIds.length);
        batch.firstId = uint32(startId);
        _batchIds.push(uint32(batchId));
        _lastIds.add(uint32(batchId - 1));
        batch.baseURI = baseURI;
        return (batchId, batchId);
    }

    function _setBaseURI(uint256 batchId, string memory baseURI) internal {
        Batch storage batch = _batches[batchId];
        if (batch.frozen) revert BatchMintMetadataFrozen(batchId);
        batch.baseURI = baseURI;
        emit BatchMetadataUpdate(batch.firstId, batchId - 1);
    }

    function _freezeBaseURI(uint256 batchId) internal {
        _batches[batchId].frozen = true;
        emit MetadataFrozen();
    }

    /// @dev Costs no more with a thousand batches than with one.
    function _getBatchId(uint256 tokenId) internal view returns (uint256 batchId, uint256 index) {
        if (tokenId >= _endOfBatches()) revert BatchMintInvalidTokenId(tokenId);
        batchId = _lastIds.atOrAfter(tokenId) + 1;
        return (batchId, _batches[batchId].index);
    }

    function _getBaseURI(uint256 tokenId) internal view returns (string memory) {
        (uint256 batchId, ) = _getBatchId(tokenId);
        return _batches[batchId].baseURI;
    }

    /// @dev One past the last id that has metadata.
    function _endOfBatches() internal view returns (uint256) {
        return _batchIds.length == 0 ? 0 : getBatchIdAtIndex(_batchIds.length - 1);
    }
}
