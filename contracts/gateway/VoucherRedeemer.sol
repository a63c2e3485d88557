// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {ICallable, MessageContext} from "./Messages.sol";

interface IDelivering {
    function delivering() external view returns (address asset, uint256 amount);
}

/// @notice Redeems a voucher with funds from the other chain. If it cannot, or they are not exactly the price, it
/// reverts, and the bridge refunds them. It keeps nothing, so anything else that is sent to it is lost.
contract VoucherRedeemer is ICallable {
    using SafeERC20 for IERC20;

    bytes4 private constant TOKEN_MINT = bytes4(
        keccak256("mintWithSignature((address,address,uint256,uint256,address,uint128,uint128,bytes32),bytes)")
    );
    bytes4 private constant DROP_MINT = bytes4(
        keccak256(
            "mintWithSignature((address,address,uint256,address,string,uint256,uint256,address,uint128,uint128,"
            "bytes32),bytes)"
        )
    );
    bytes4 private constant EDITION_MINT = bytes4(
        keccak256(
            "mintWithSignature((address,address,uint256,address,uint256,string,uint256,uint256,address,uint128,"
            "uint128,bytes32),bytes)"
        )
    );

    address private immutable _GATEWAY;

    error NotTheGateway(address caller);
    error NotAVoucher(bytes4 selector);
    error MoreThanThePrice();

    constructor(address gateway) {
        _GATEWAY = gateway;
    }

    /// @param message The token's address, and then its `mintWithSignature` call.
    function onCall(MessageContext calldata, bytes calldata message) external payable returns (bytes memory) {
        if (msg.sender != _GATEWAY) revert NotTheGateway(msg.sender);
        (address token, bytes calldata mint) = (address(bytes20(message)), message[20:]);
        bytes4 selector = bytes4(mint);
        if (selector != TOKEN_MINT && selector != DROP_MINT && selector != EDITION_MINT) revert NotAVoucher(selector);

        (address asset, uint256 amount) = IDelivering(_GATEWAY).delivering();
        if (asset == address(0)) return Address.functionCallWithValue(token, mint, msg.value);

        IERC20 currency = IERC20(asset);
        uint256 before = currency.balanceOf(address(this));
        currency.safeTransferFrom(_GATEWAY, address(this), amount);
        currency.forceApprove(token, amount);
        Address.functionCall(token, mint);
        currency.forceApprove(token, 0);
        if (currency.balanceOf(address(this)) > before) revert MoreThanThePrice();
        return "";
    }
}
