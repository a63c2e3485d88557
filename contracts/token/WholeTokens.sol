// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

/// @notice Turns an amount as people write it into base units.
library WholeTokens {
    error WholeTokensTooMany(uint256 amount, uint256 max);

    function toBaseUnits(uint256 amount, uint8 decimals) internal pure returns (uint256) {
        uint256 unit = 10 ** decimals;
        uint256 max = type(uint256).max / unit;
        if (amount > max) revert WholeTokensTooMany(amount, max);
        return amount * unit;
    }
}
