// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {ERC20Pausable} from "@openzeppelin/contracts/token/ERC20/extensions/ERC20Pausable.sol";
import {AuthorizedTokenKit} from "../../../contracts/token/AuthorizedTokenKit.sol";
import {AuthorizedTransfers} from "../../../contracts/token/AuthorizedTransfers.sol";
import {SignatureMint} from "../../../contracts/token/SignatureMint.sol";
import {TokenKit} from "../../../contracts/token/TokenKit.sol";
import {WrappedTokenKit} from "../../../contracts/token/WrappedTokenKit.sol";

contract MixinExample is AuthorizedTransfers, TokenKit, ERC20Pausable {
    constructor() TokenKit("MyToken", "MTK", 1000) AuthorizedTransfers("My Domain", "2") {}

    function pause() public onlyOwner {
        _pause();
    }

    function _update(address from, address to, uint256 value) internal override(ERC20, ERC20Pausable) {
        super._update(from, to, value);
    }
}

contract KitExample is AuthorizedTokenKit, SignatureMint {
    constructor() AuthorizedTokenKit("Kit Token", "KIT", 1000, "Kit Domain", "3") {}
}

contract WrapperExample is WrappedTokenKit {
    constructor(address token) WrappedTokenKit(token, "Wrapped", "WRAP", "Wrapper Domain", "4") {}
}
