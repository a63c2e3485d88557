// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {LibZip} from "solady/src/utils/LibZip.sol";
import {SSTORE2} from "solady/src/utils/SSTORE2.sol";

/// @notice Keeps ABI-encoded texts as code, with their padding squeezed out: under a third of storage's price.
library Blobs {
    uint256 private constant MAX_BYTES = 24_575;

    error DetailsTooLarge(uint256 size, uint256 max);

    function write(bytes memory encoded) internal returns (address) {
        bytes memory packed = LibZip.cdCompress(encoded);
        if (packed.length > MAX_BYTES) revert DetailsTooLarge(packed.length, MAX_BYTES);
        return SSTORE2.write(packed);
    }

    function read(address blob) internal view returns (bytes memory) {
        return LibZip.cdDecompress(SSTORE2.read(blob));
    }
}
