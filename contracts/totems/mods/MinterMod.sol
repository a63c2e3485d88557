// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IModMint, IModMinter} from "../Hooks.sol";
import {TotemMod} from "../TotemMod.sol";

/// @notice A minter with no use for hooks. The market lists no mod without one, so it has a mint hook that is idle.
abstract contract MinterMod is TotemMod, IModMinter, IModMint {
    // solhint-disable-next-line no-empty-blocks
    function onMint(string calldata, address, uint256, uint256, string calldata) external {}
}
