// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {WholeTokens} from "./WholeTokens.sol";

/// @notice OpenZeppelin's ERC-20 with an initial supply. It overrides nothing, so their extensions combine with it.
abstract contract TokenBase is ERC20 {
    /// @param initialSupply Whole tokens, minted to the deployer.
    constructor(string memory name_, string memory symbol_, uint256 initialSupply) ERC20(name_, symbol_) {
        _mintWholeTokens(msg.sender, initialSupply);
    }

    function _mintWholeTokens(address to, uint256 amount) internal {
        if (amount != 0) _mint(to, WholeTokens.toBaseUnits(amount, decimals()));
    }
}
