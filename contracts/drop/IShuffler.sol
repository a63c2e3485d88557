// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

/// @notice Decides which of a batch's artworks each of its ids gets.
interface IShuffler {
    function isDrawn(uint256 batchId) external view returns (bool);

    /// @notice A permutation of `0` to `size - 1`, which never changes once it is drawn.
    function shuffle(uint256 batchId, uint256 position, uint256 size) external view returns (uint256);
}
