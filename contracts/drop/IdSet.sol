// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {LibBit} from "solady/src/utils/LibBit.sol";

/// @notice A set of 32-bit ids that finds the next member in at most seven reads, however many members it has.
/// @dev A tree of bitmaps: at each level above the first, a bit says that a word of the level below is not empty.
struct IdSet {
    mapping(uint256 word => uint256 bits)[4] levels;
}

using IdSetLib for IdSet global;

library IdSetLib {
    function add(IdSet storage self, uint32 id) internal {
        for (uint256 level = 0; level < 4; ++level) {
            uint256 word = self.levels[level][id >> 8];
            self.levels[level][id >> 8] = word | (1 << (id & 255));
            if (word != 0) return;
            id >>= 8;
        }
    }

    /// @dev The least member that is at least `id`. Assumes that there is one.
    function atOrAfter(IdSet storage self, uint256 id) internal view returns (uint256) {
        uint256 level = 0;
        uint256 rest;
        while ((rest = self.levels[level][id >> 8] >> (id & 255)) == 0) {
            id = (id >> 8) + 1;
            ++level;
        }
        id += LibBit.ffs(rest);
        while (level != 0) id = (id << 8) | LibBit.ffs(self.levels[--level][id]);
        return id;
    }
}
