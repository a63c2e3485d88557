// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {ERC20Burnable} from "@openzeppelin/contracts/token/ERC20/extensions/ERC20Burnable.sol";
import {Multicall} from "@openzeppelin/contracts/utils/Multicall.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {AuthorizedTransfers} from "../token/AuthorizedTransfers.sol";
import {TokenBase} from "../token/TokenBase.sol";
import {Core} from "./Core.sol";
import {Role} from "./Module.sol";
import {ITokenCallbacks} from "./TokenCallbacks.sol";

/// @notice An ERC-20 that modules govern: 18 decimals, burnable, and movable by signing.
contract ModularToken is TokenBase, ERC20Burnable, AuthorizedTransfers, Core, Multicall, ReentrancyGuardTransient {
    /// @param initialSupply Whole tokens, minted to `owner_`.
    constructor(
        string memory name_,
        string memory symbol_,
        uint256 initialSupply,
        address owner_
    ) TokenBase(name_, symbol_, 0) AuthorizedTransfers(name_, "1") {
        _initializeOwner(owner_);
        _mintWholeTokens(owner_, initialSupply);
    }

    /// @notice For the owner, a minter, or a module that calls the token from within.
    function mint(address to, uint256 amount) external {
        if (msg.sender != address(this)) _checkOwnerOrRoles(Role.MINTER);
        _mint(to, amount);
    }

    /// @notice For anyone whom the module with `beforeMintERC20` lets mint. With no such module, nobody.
    function mint(address to, uint256 amount, bytes calldata data) external payable nonReentrant {
        _executeCallbackFunction(
            ITokenCallbacks.beforeMintERC20.selector,
            abi.encodeCall(ITokenCallbacks.beforeMintERC20, (to, amount, data))
        );
        _mint(to, amount);
    }

    function supportsInterface(bytes4 interfaceId) public view override returns (bool) {
        return interfaceId == type(IERC20).interfaceId || super.supportsInterface(interfaceId);
    }

    function getSupportedCallbackFunctions() public pure override returns (SupportedCallbackFunction[] memory all) {
        all = new SupportedCallbackFunction[](5);
        all[0] = SupportedCallbackFunction(ITokenCallbacks.beforeMintERC20.selector, CallbackMode.REQUIRED);
        all[1] = SupportedCallbackFunction(ITokenCallbacks.beforeEachMintERC20.selector, CallbackMode.OPTIONAL);
        all[2] = SupportedCallbackFunction(ITokenCallbacks.beforeTransferERC20.selector, CallbackMode.OPTIONAL);
        all[3] = SupportedCallbackFunction(ITokenCallbacks.beforeBurnERC20.selector, CallbackMode.OPTIONAL);
        all[4] = SupportedCallbackFunction(
            ITokenCallbacks.beforeMintWithSignatureERC20.selector,
            CallbackMode.OPTIONAL
        );
    }

    function _update(address from, address to, uint256 value) internal override {
        if (from == address(0)) {
            address module = _moduleFor(ITokenCallbacks.beforeEachMintERC20.selector);
            if (module != address(0)) _run(module, abi.encodeCall(ITokenCallbacks.beforeEachMintERC20, (to, value)));
        } else if (to == address(0)) {
            address module = _moduleFor(ITokenCallbacks.beforeBurnERC20.selector);
            if (module != address(0)) _run(module, abi.encodeCall(ITokenCallbacks.beforeBurnERC20, (from, value, "")));
        } else {
            address module = _moduleFor(ITokenCallbacks.beforeTransferERC20.selector);
            if (module != address(0)) {
                _run(module, abi.encodeCall(ITokenCallbacks.beforeTransferERC20, (from, to, value)));
            }
        }
        super._update(from, to, value);
    }
}
