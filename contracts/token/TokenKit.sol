// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {ERC20Burnable} from "@openzeppelin/contracts/token/ERC20/extensions/ERC20Burnable.sol";
import {Roster} from "../shared/Roster.sol";
import {TokenBase} from "./TokenBase.sol";

/// @notice The base with an owner, `burn` and `burnFrom`. Nobody can mint more unless you add a way.
abstract contract TokenKit is TokenBase, ERC20Burnable, Roster {
    /// @param initialSupply Whole tokens, minted to the deployer, who becomes the owner.
    constructor(
        string memory name_,
        string memory symbol_,
        uint256 initialSupply
    ) TokenBase(name_, symbol_, initialSupply) Ownable(msg.sender) {}
}
