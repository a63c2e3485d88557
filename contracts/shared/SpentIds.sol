// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

/// @notice One-time ids. Ids that differ only in the last byte share a slot, so counted ids are cheap.
/// @dev Keep one per namespace: a single one for a contract's vouchers, a mapping of them for what holders sign.
struct SpentIds {
    mapping(uint256 word => uint256 bits) words;
}

using SpentIdsLib for SpentIds global;

library SpentIdsLib {
    /// @dev Gives false if the id was spent before, for the caller to revert in its own words.
    function trySpend(SpentIds storage self, bytes32 id) internal returns (bool) {
        uint256 word = uint256(id) >> 8;
        uint256 bits = self.words[word];
        uint256 withId = bits | _bitOf(id);
        self.words[word] = withId;
        return withId != bits;
    }

    function has(SpentIds storage self, bytes32 id) internal view returns (bool) {
        return self.words[uint256(id) >> 8] & _bitOf(id) != 0;
    }

    function _bitOf(bytes32 id) private pure returns (uint256) {
        return 1 << (uint256(id) & 255);
    }
}
