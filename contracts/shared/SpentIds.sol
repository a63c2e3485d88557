// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {BitMaps} from "@openzeppelin/contracts/utils/structs/BitMaps.sol";

/// @notice One-time ids. Ids that differ only in the last byte share a slot, so counted ids are cheap.
/// @dev Each scope has ids of its own: the contract's address for vouchers, a holder's for what the holder signs.
abstract contract SpentIds {
    using BitMaps for BitMaps.BitMap;

    mapping(address scope => BitMaps.BitMap) private _spent;

    /// @dev Does not check `_isSpent`: the caller does, and reverts in its own words.
    function _markSpent(address scope, bytes32 id) internal {
        _spent[scope].set(uint256(id));
    }

    function _isSpent(address scope, bytes32 id) internal view returns (bool) {
        return _spent[scope].get(uint256(id));
    }
}
