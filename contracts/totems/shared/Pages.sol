// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";

library Pages {
    /// @dev The indices from `start` up to but not including `end`. There are none past the list's end.
    function bounds(uint256 total, uint32 perPage, uint256 cursor) internal pure returns (uint256 start, uint256 end) {
        start = Math.min(cursor, total);
        end = Math.min(start + perPage, total);
    }
}
