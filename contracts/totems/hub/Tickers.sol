// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {LibBytes} from "solady/src/utils/LibBytes.sol";
import {ITotems} from "../ITotems.sol";

/// @notice The one spelling of a ticker. Every call to the hub starts here, so all the letters are handled at once.
library Tickers {
    uint256 private constant MAX_LENGTH = 10;
    uint256 private constant EACH_BYTE = 0x01010101010101010101;
    uint256 private constant HIGH_BITS = 0x80 * EACH_BYTE;

    /// @dev Clearing this bit takes a to z onto A to Z, and nothing else into that range.
    uint256 private constant CASE_BITS = 0x20 * EACH_BYTE;

    /// @dev Added to an ASCII byte, these set its high bit if it is at least "A", and if it is past "Z".
    uint256 private constant FROM_A = (0x80 - 0x41) * EACH_BYTE;
    uint256 private constant PAST_Z = (0x80 - 0x5b) * EACH_BYTE;

    /// @dev Checks that the ticker is 1 to 10 letters, and gives it in upper case.
    function upper(string calldata ticker) internal pure returns (string memory) {
        uint256 length = bytes(ticker).length;
        if (length == 0 || length > MAX_LENGTH) revert ITotems.InvalidTickerLength(length);
        // The sums are far below 2^256. One byte carries into the next only if it is not ASCII, which is caught too.
        unchecked {
            uint256 letters = uint80(bytes10(bytes(ticker))) & ~CASE_BITS;
            uint256 strays = (letters | ~(letters + FROM_A) | (letters + PAST_Z)) & HIGH_BITS;
            if (strays >> (8 * (MAX_LENGTH - length)) != 0) revert ITotems.InvalidTickerChar(_firstStray(ticker));
            bytes memory padded = abi.encode(bytes10(uint80(letters)));
            return string(LibBytes.truncate(padded, length));
        }
    }

    function _firstStray(string calldata ticker) private pure returns (uint8 char) {
        for (uint256 i = 0; i < bytes(ticker).length; ++i) {
            char = uint8(bytes(ticker)[i]);
            if (char & 0xdf < 0x41 || char & 0xdf > 0x5a) break;
        }
    }
}
